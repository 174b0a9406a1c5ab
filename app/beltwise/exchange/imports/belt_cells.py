"""A belt and its count in one cell."""

import re

from beltwise.engineering import Family, read_belt

_NAMED_BELT = re.compile(r"\d+ [x×] [a-z]", re.IGNORECASE)
_COUNT_FIRST = re.compile(r"(?P<count>\d{1,2}) ?(?:[x×*]|off|pcs|uds?\.?) ?(?P<belt>.+)", re.IGNORECASE)
_COUNT_IN_BRACKETS_FIRST = re.compile(r"\((?P<count>\d{1,2})\) ?(?P<belt>.+)")
_COUNT_LAST = re.compile(
    r"(?P<belt>.+?) ?(?:[x×*]|\(x?) ?(?P<count>\d{1,2})(?: ?(?:x|off|pcs|uds?\.?))?\)?", re.IGNORECASE
)


def split_belt_and_count(text: str) -> tuple[str, int | None]:
    """The belt's code as Beltwise spells it, and the count if the cell gives one.

    >>> split_belt_and_count("4 x b-59"), split_belt_and_count("SPB 2000 (3)"), split_belt_and_count("17 x 1500")[1]
    (('B59', 4), ('SPB 2000', 3), None)
    """
    whole = read_belt(text)
    if whole.family is Family.OTHER:
        for pattern in (_COUNT_FIRST, _COUNT_IN_BRACKETS_FIRST, _COUNT_LAST):
            if parts := pattern.fullmatch(text):
                belt = read_belt(parts["belt"])
                # After a flat or toothed belt, "x 50" is its width.
                is_code = belt.family is not Family.OTHER or _NAMED_BELT.match(text)
                if belt.family is Family.V or (is_code and pattern is not _COUNT_LAST):
                    return belt.code, int(parts["count"])
    return whole.code, None
