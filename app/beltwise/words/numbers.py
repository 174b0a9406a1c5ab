"""Reads one typed number. A file's columns have more to go on, and are read in `exchange`."""

import math
import re
import unicodedata

from beltwise.words.errors import InputError
from beltwise.words.reader import current_reader
from beltwise.words.text import Text
from beltwise.words.units import convert, unit_of, unit_spelled

_LONGEST = 60
_NUMBER_THEN_UNIT = re.compile(r"([-+]?[\d.,][\d.,/ -]*?(?:[eE][-+]?\d+)?)\s*([^\d.,/ -].*)?")
_PLAIN = re.compile(r"(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?")
_FRACTION = re.compile(r"(?:(\d+)[ -]+)?(\d+)/(\d*[1-9]\d*)")
_GROUPED = re.compile(r"([1-9]\d{0,2}([., ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")


def _tidy(text: str) -> str:
    text = re.sub("([¼-¾⅐-⅞])", lambda match: " " + unicodedata.normalize("NFKC", match[1]), text)
    return " ".join(text.replace("⁄", "/").replace("−", "-").split())


def reads_two_ways(text: str, thousands: str, decimal: str) -> Text:
    return Text(
        "“{text}” can be read two ways. Type {thousands} for thousands, or {decimal} for a decimal.",
        text=text,
        thousands=thousands,
        decimal=decimal,
    )


def _unsigned(digits: str, field: str, grouped_mark_is_decimal: bool) -> float | None:
    if fraction := _FRACTION.fullmatch(digits):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3])
    grouped = _GROUPED.fullmatch(digits)
    if grouped and not _PLAIN.fullmatch(digits):
        return float(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
    if grouped and not grouped_mark_is_decimal:
        whole, rest = re.split("[.,]", digits)
        raise InputError(field, reads_two_ways(digits, whole + rest, digits + "0"))
    return float(digits.replace(",", ".")) if _PLAIN.fullmatch(digits) else None


def parse_quantity(text: str, unit: str, field: str, *, bare_unit: str | None = None) -> float:
    """The value in `unit`. A number without a unit is in `bare_unit`, which defaults to `unit`.

    A comma or a point is a decimal mark. Only where the mark is not the reader's own and could equally set off
    thousands (`1,450` in English) is the number refused.

    >>> parse_quantity("137,5", "mm", "centres_mm"), parse_quantity("200W", "kW", "power_kw")
    (137.5, 0.2)
    """
    typed = _tidy(text[: _LONGEST + 1])
    match = _NUMBER_THEN_UNIT.fullmatch(typed) if len(text) <= _LONGEST else None
    own_mark = "," if current_reader().language == "es" else "."
    number = _unsigned(match[1].lstrip("+-").strip(), field, own_mark in match[1]) if match else None
    if match is None or number is None or not math.isfinite(number):
        raise InputError(field, Text("“{text}” is not a number.", text=typed))
    target = unit_of(unit)
    source = unit_of(unit if bare_unit is None else bare_unit)
    if match[2] and match[2] != source.symbol:
        spelled = unit_spelled(match[2])
        if not unit:
            raise InputError(field, Text("“{text}” is not a number.", text=typed))
        if spelled is None or spelled.base != target.base:
            raise InputError(
                field, Text("“{typed}” is not a unit for this value. Use {unit}.", typed=match[2], unit=source.symbol)
            )
        source = spelled
    value = convert(-number if typed.startswith("-") else number, source, target)
    if not math.isfinite(value):
        raise InputError(field, Text("“{text}” is not a number.", text=typed))
    return float(f"{value:.12g}")


def parse_number(text: str, field: str) -> float:
    return parse_quantity(text, "", field)
