"""A belt in words, the same on a label, a datasheet and the shelf."""

from beltwise.words import Quantity, _


def belt_name(belt: str, width_mm: float | None = None, length_mm: float | None = None) -> str:
    """
    >>> belt_name("S-250H", 50, 2950)
    'S-250H, 50 mm wide, 2950 mm long'
    """
    wide = _("{width} wide", width=Quantity(width_mm, "mm")) if width_mm else ""
    long = _("{length} long", length=Quantity(length_mm, "mm")) if length_mm else ""
    return ", ".join(part for part in (belt, wide, long) if part)
