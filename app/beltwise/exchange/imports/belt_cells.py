"""A belt and its count in one cell."""

import re

from beltwise.engineering import Family, read_belt
from beltwise.words import InputError, Text

_NAMED_BELT = re.compile(r"\d+ [x×] [a-z]", re.IGNORECASE)
_PIECES = r"(?:off|(?:pcs?|ea|each|nos?|uds?|pzas?|unidades|belts|correas|bandas)\b\.?)"
_SET_OF = r"(?:(?:matched )?set of|juego de|qty\.?:?|cant\.?:?)"
_COUNT_FIRST = re.compile(
    rf"(?:{_SET_OF} ?|(?=\d+ ?(?:[x×*]|{_PIECES})))(?P<count>\d{{1,2}}) ?(?:[x×*]|{_PIECES})? ?(?P<belt>.+)",
    re.IGNORECASE,
)
_COUNT_IN_BRACKETS_FIRST = re.compile(r"\((?P<count>\d{1,2})\) ?(?P<belt>.+)")
_COUNT_LAST = re.compile(
    rf"(?P<belt>.+?)(?:[ ,(-]*(?:[x×*]|{_SET_OF})| ?\(|, |[ -]+(?=\d+ ?{_PIECES}))"
    rf" ?(?P<count>\d{{1,2}})(?: ?(?:x|{_PIECES}))?\)?",
    re.IGNORECASE,
)
_NUMBER_APART = re.compile(r"(?P<count>\d{1,2})[ -]+(?P<belt>[a-z].+)", re.IGNORECASE)


def split_belt_and_count(text: str) -> tuple[str, int | None]:
    """The belt's code as Beltwise spells it, and the count if the cell gives one.

    >>> split_belt_and_count("4 x b-59"), split_belt_and_count("SPB 2000 (3)"), split_belt_and_count("17 x 1500")[1]
    (('B59', 4), ('SPB 2000', 3), None)
    """
    whole = read_belt(text)
    if whole.family is Family.OTHER or ", " in text:  # "B59, 4" is not B59.4.
        for pattern in (_COUNT_FIRST, _COUNT_IN_BRACKETS_FIRST, _COUNT_LAST):
            if parts := pattern.fullmatch(text):
                belt = read_belt(parts["belt"])
                # After a flat or toothed belt, "x 50" is its width.
                is_code = belt.family is not Family.OTHER or _NAMED_BELT.match(text)
                if belt.family is Family.V or (is_code and pattern is not _COUNT_LAST):
                    return belt.code, int(parts["count"])
    return whole.code, None


def refuse_doubtful_band(text: str, belts: int | None) -> None:
    """People write "3 B110" for three belts, and makers for one belt of three ribs. Their forces differ fourfold."""
    parts = _NUMBER_APART.fullmatch(text)
    if parts and read_belt(text).banded and belts in (None, int(parts["count"])):
        separate = f"{parts['count']} x {parts['belt']}"
        message = Text(
            "“{value}” could be separate belts or one banded belt. Write {separate} or {banded}.",
            value=text,
            separate=separate,
            banded=read_belt(text).code,
        )
        raise InputError("belt", message)
