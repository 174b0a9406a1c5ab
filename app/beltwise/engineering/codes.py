"""Read a belt's code as people write it: any case, spaces and hyphens, with or without "V-belt"."""

import re
import unicodedata
from functools import lru_cache

from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.inputs import MAX_TEXT_LENGTH
from beltwise.engineering.v.codes import read_v_belt
from beltwise.words import InputError, Quantity, Text

_LEAD_IN = re.compile(
    r"^(?:(?:V|VEE|WEDGE|FLAT|ROUND)[ -]?BELTS?|BELTS?|CORREAS?(?: EN V| TRAPEZOIDAL| PLANA)?)\b[ :-]*"
)
_TRAILER = re.compile(r" (?:V[ -]?)?BELTS?$")
_SIGNS = str.maketrans(dict.fromkeys("‐‑‒–—−_", "-") | {"×": "X", "*": "X"})
_FLAT = re.compile(r"(?P<range>TCF|TC|TF|S)(?P<size>[1-9][0-9]{1,2}(?:/[0-9]{2})?[A-Z]{0,2})|(?P<leather>A[2-5])")
_ROUND = re.compile(r"(?:R|POLYCORDR?)([1-9][0-9]?)(?:MM)?")
_TOOTH = r"S?(?:2|3|5|8|14|20)M(?:GT|R)?|A?T(?:2\.5|3|5|10|20)"
_PITCH_FIRST = re.compile(
    rf"(?:HTD[ -]?)?(?P<tooth>{_TOOTH})[ /-]*(?P<length>[1-9][0-9]{{2,4}})(?:[ X/-]+(?P<width>[1-9][0-9]{{0,2}}))?"
)
_LENGTH_FIRST = re.compile(
    rf"(?:HTD[ -]?)?(?P<length>[1-9][0-9]{{2,4}})[ -]*(?P<tooth>{_TOOTH})(?:[ X/-]*(?P<width>[1-9][0-9]{{0,2}}))?"
)
_INCH_TOOTHED = re.compile(r"([1-9][0-9]{1,3})(XL|L|H|XH|XXH)([0-9]{3})")
_RIBBED = re.compile(r"([1-9][0-9]?)(P[HJKLM])([1-9][0-9]{2,4})")


@lru_cache(maxsize=4096)
def read_belt(text: str) -> Belt:
    """Read a code. One that is not recognised is kept, as an "other" belt; only empty or unprintable text is refused.

    >>> read_belt("v-belt b-59").code, read_belt("3B100").code, read_belt("Polycord 7").code
    ('B59', '3/B100', 'R-7')
    """
    typed = " ".join(unicodedata.normalize("NFKC", text).upper().split())
    if not typed or not typed.isprintable() or len(typed) > MAX_TEXT_LENGTH:
        raise InputError("belt", Text("Type the belt's code, in up to {most} characters.", most=MAX_TEXT_LENGTH))
    spaced = _TRAILER.sub("", _LEAD_IN.sub("", typed.translate(_SIGNS)))
    compact = re.sub("[ -]", "", spaced)
    return (
        _flat(compact)
        or _round_or_metal(compact)
        or _synchronous(spaced, compact)
        or _ribbed(compact)
        or read_v_belt(compact)
        or Belt(family=Family.OTHER, code=typed, read_as=Text("Not a code that Beltwise knows, so it is kept as typed"))
    )


def _flat(compact: str) -> Belt | None:
    if not (match := _FLAT.fullmatch(compact)):
        return None
    code = f"A-{compact[1]}" if match["leather"] else f"{match['range']}-{match['size']}"
    return Belt(family=Family.FLAT, code=code, read_as=Text("Flat belt, Habasit type {code}", code=code))


def _round_or_metal(compact: str) -> Belt | None:
    if match := _ROUND.fullmatch(compact):
        read_as = Text("Round belt, {diameter} in diameter", diameter=Quantity(int(match[1]), "mm"))
        return Belt(family=Family.ROUND, code=f"R-{match[1]}", read_as=read_as)
    if compact in {"METAL", "METÁLICA", "METALICA"}:
        return Belt(family=Family.METAL, code="metal", read_as=Text("Metal belt"))
    return None


def _synchronous(spaced: str, compact: str) -> Belt | None:
    if match := _PITCH_FIRST.fullmatch(spaced) or _LENGTH_FIRST.fullmatch(spaced):
        tooth, length_mm = match["tooth"], float(match["length"])
        code = "-".join(part for part in (tooth, match["length"], match["width"]) if part)
    elif match := _INCH_TOOTHED.fullmatch(compact):
        tooth, length_mm, code = match[2], int(match[1]) * 2.54, compact
    else:
        return None
    read_as = Text(
        "Synchronous belt, {tooth} teeth, pitch length {length}", tooth=tooth, length=Quantity(length_mm, "mm")
    )
    return Belt(family=Family.SYNCHRONOUS, code=code, read_as=read_as, section=tooth, pitch_length_mm=length_mm)


def _ribbed(compact: str) -> Belt | None:
    if not (match := _RIBBED.fullmatch(compact)):
        return None
    ribs, section, length_mm = int(match[1]), match[2], float(match[3])
    read_as = Text(
        "Ribbed belt, {ribs} ribs of section {section}, {length} long",
        ribs=ribs,
        section=section,
        length=Quantity(length_mm, "mm"),
    )
    return Belt(
        family=Family.RIBBED, code=compact, read_as=read_as, section=section, ribs=ribs, pitch_length_mm=length_mm
    )
