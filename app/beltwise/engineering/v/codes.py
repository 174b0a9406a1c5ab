"""V-belt codes, each of which gives its length in its own way."""

import re
from dataclasses import replace

from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.v.sections import INCH_MM, Section, pitch_lengths_mm, sections
from beltwise.words import Quantity, Text

SHORTEST_MM, LONGEST_MM = 250, 30_000
MOST_RIBS = 20
_LONGEST_IN_INCHES = {"Z": 100, "A": 300}
_LONGEST_IN_INCHES_OTHERWISE = 660
_SECTION_BY_WIDTH = {"10": "Z", "13": "A", "17": "B", "22": "C", "32": "D", "38": "E", "40": "E"}

_LENGTH = r"0*(?P<length>[1-9][0-9]{0,4}(?:[.,][0-9]{1,2})?)(?:MM)?(?P<mark>L[DPWIAE])?"
_LETTERED = re.compile(rf"(?P<section>[ZABCDE]X?|[SX]P[ZABC]){_LENGTH}")
_BY_WIDTH = re.compile(rf"(?P<width>{'|'.join(_SECTION_BY_WIDTH)})X{_LENGTH}")
_IN_TENTHS = re.compile(r"(?P<section>[358]VX?|[345]L)0*(?P<tenths>[1-9][0-9]{1,3})")
_BANDED = re.compile(r"(?P<ribs>[1-9][0-9]?)(?:/|(?=[ABCDE]|SP|XP))(?P<rib>.+)")


def read_v_belt(compact: str) -> Belt | None:
    """Read an upper-case code without spaces or hyphens; None if it is no V-belt of a possible size."""
    if single := _single(compact):
        return single
    match = _BANDED.fullmatch(compact)
    rib = _single(match["rib"]) if match else None
    if not match or not rib or (ribs := int(match["ribs"])) > MOST_RIBS:
        return None
    if ribs == 1:
        return rib
    read_as = Text("Banded, {ribs} ribs. {rib}", ribs=ribs, rib=rib.read_as)
    return replace(rib, code=f"{ribs}/{rib.code}", ribs=ribs, read_as=read_as)


def _single(compact: str) -> Belt | None:
    if match := _IN_TENTHS.fullmatch(compact):
        printed, tenths = match["section"], int(match["tenths"])
        return _by_outside(printed, f"{printed}{tenths}", tenths * INCH_MM / 10)
    if match := _LETTERED.fullmatch(compact):
        return _lettered(match["section"], _number(match), match["mark"])
    if (match := _BY_WIDTH.fullmatch(compact)) and _number(match) >= SHORTEST_MM:
        return _lettered(_SECTION_BY_WIDTH[match["width"]], _number(match), match["mark"] or "LI")
    return None


def _number(match: re.Match[str]) -> float:
    return float(match["length"].replace(",", "."))


def _lettered(printed: str, number: float, mark: str | None) -> Belt | None:
    section = sections()[printed]
    code = f"{printed} {number:.7g}" if section.wedge else f"{printed}{number:.7g}"
    if mark == "LI" and (section.wedge or number >= SHORTEST_MM):
        plain = f"{section.top_width_mm:g}x{number:.7g}" if printed in _SECTION_BY_WIDTH.values() else f"{code} Li"
        inside = Text("inside length {length}", length=Quantity(number, "mm"))
        return _belt(printed, plain, number + section.pitch_minus_inside_mm, inside)
    if mark in {"LA", "LE"}:
        return _by_outside(printed, f"{code} La", number)
    if section.wedge or number > _LONGEST_IN_INCHES.get(section.name, _LONGEST_IN_INCHES_OTHERWISE):
        return _belt(printed, code, number)
    if mark not in {None, "LI"}:
        return _belt(printed, f"{code} Ld", number)
    listed_mm = pitch_lengths_mm()[section.name].get(int(number)) if number.is_integer() else None
    inside = Text("inside length {inches} inches", inches=Quantity(number))
    return _belt(printed, code, listed_mm or number * INCH_MM + section.pitch_minus_inside_mm, inside)


def _by_outside(printed: str, code: str, outside_mm: float) -> Belt | None:
    outside = Text("outside length {length}", length=Quantity(outside_mm, "mm"))
    return _belt(printed, code, outside_mm - sections()[printed].outside_minus_pitch_mm, outside)


def _belt(printed: str, code: str, pitch_length_mm: float, given: Text | None = None) -> Belt | None:
    if not SHORTEST_MM <= pitch_length_mm <= LONGEST_MM:
        return None
    words = {"kind": _kind(sections()[printed]), "section": printed, "length": Quantity(pitch_length_mm, "mm")}
    if given:
        read_as = Text("{kind}, section {section}, {given}, pitch length {length}", given=given, **words)
    else:
        read_as = Text("{kind}, section {section}, pitch length {length}", **words)
    return Belt(family=Family.V, code=code, read_as=read_as, section=printed, pitch_length_mm=pitch_length_mm)


def _kind(section: Section) -> Text:
    if section.light_duty:
        return Text("Light-duty V-belt")
    if section.wedge:
        return Text("Cogged wedge belt") if section.cogged else Text("Wedge belt")
    return Text("Cogged V-belt") if section.cogged else Text("Classical V-belt")
