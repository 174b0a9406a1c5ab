"""The one formatter: every quantity that a person reads passes through here."""

import math
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from beltwise.words.reader import current_reader
from beltwise.words.text import _
from beltwise.words.units import convert, unit_for_reader, unit_of

_WIDE_ENOUGH_FOR_ANY_FLOAT = Context(prec=400)
_GROUP_FROM_DIGITS = 5


def format_number(value: float, decimals: int = 2, *, grouped: bool = True) -> str:
    """Halves round up, trailing zeros go, and thousands are set off by a space, which reads alike everywhere.

    >>> format_number(761.25, 1), format_number(1020.0, 1)
    ('761.3', '1020')
    """
    if not math.isfinite(value):
        return "–"
    # Twelve digits drop binary noise, so that 750 × 1.015 rounds as the 761.25 that it is.
    exact = Decimal(f"{value:.12g}")
    rounded = exact.quantize(Decimal(1).scaleb(-decimals), ROUND_HALF_UP, _WIDE_ENOUGH_FOR_ANY_FLOAT)
    whole, _point, fraction = f"{rounded.copy_abs():f}".partition(".")
    if grouped and len(whole) >= _GROUP_FROM_DIGITS:
        whole = f"{int(whole):,}".replace(",", "\N{NO-BREAK SPACE}")
    mark = "," if current_reader().language == "es" else "."
    return ("-" if rounded < 0 else "") + whole + (mark + fraction).rstrip("0").rstrip(mark)


def shown_unit(unit: str) -> str:
    """The symbol that this reader sees for a metric unit."""
    return unit_for_reader(unit).symbol


def _number_in_shown_unit(value: float, unit: str, decimals: int | None) -> str:
    stored, shown = unit_of(unit), unit_for_reader(unit)
    number = convert(value, stored, shown)
    if decimals is not None:
        return format_number(number, max(0, decimals + shown.decimals - stored.decimals))
    places = 0 if stored.base == "N" and abs(number) >= 100 else shown.decimals
    if shown.symbol == "in" and abs(number) < 0.1:
        places += 1
    # A small value keeps two significant digits rather than reading as nought.
    if 0 < abs(number) < 10.0 ** (1 - places) and stored.base not in {"°C", "°", "h"}:
        places = min(6, 1 - math.floor(math.log10(abs(number))))
    return format_number(number, places)


def _with_unit(number: str, unit: str) -> str:
    symbol = shown_unit(unit)
    return f"{number}{symbol}" if symbol in {"", "°"} else f"{number} {symbol}"


def format_quantity(value: float, unit: str, decimals: int | None = None) -> str:
    """A metric value in the reader's units. `decimals` is for the metric unit, and other units match its precision.

    >>> format_quantity(8.9085, "mm"), format_quantity(0.127, "mm", 3)
    ('8.9 mm', '0.127 mm')
    """
    return _with_unit(_number_in_shown_unit(value, unit, decimals), unit)


@dataclass(frozen=True)
class Quantity:
    value: float
    unit: str = ""
    decimals: int | None = None

    def __str__(self) -> str:
        return format_quantity(self.value, self.unit, self.decimals)


@dataclass(frozen=True)
class QuantityRange:
    """
    >>> str(QuantityRange(32, 48, "N"))
    '32 to 48 N'
    """

    low: float
    high: float
    unit: str = ""
    decimals: int | None = None

    def __str__(self) -> str:
        low, high = (_number_in_shown_unit(value, self.unit, self.decimals) for value in (self.low, self.high))
        return _with_unit(low if low == high else _("{low} to {high}", low=low, high=high), self.unit)
