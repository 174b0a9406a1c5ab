"""Stock put into words, the same on every page, label and message."""

from beltwise.records.stock import MovementKind
from beltwise.words import Text, _, format_quantity, ngettext

MM_A_METRE = 1000
KIND_NAMES = {
    MovementKind.RECEIVE: Text("Received"),
    MovementKind.ISSUE: Text("Issued"),
    MovementKind.RETURN: Text("Returned"),
    MovementKind.TRANSFER: Text("Moved"),
    MovementKind.COUNT: Text("Counted"),
    MovementKind.SCRAP: Text("Scrapped"),
}


def amount(quantity: int, on_roll: bool) -> str:
    """
    >>> amount(1, False), amount(4, False), amount(1075, True)
    ('1 belt', '4 belts', '1.075 m')
    """
    if on_roll:
        return format_quantity(quantity / MM_A_METRE, "m", 3)
    return ngettext("{count} belt", "{count} belts", quantity)


def in_units(quantity: int, on_roll: bool) -> tuple[float, str]:
    """For files and the API, which give a length in metres."""
    return (quantity / MM_A_METRE, "m") if on_roll else (quantity, "belts")


def place_name(store: str, bin_name: str) -> str:
    return _("{store}, bin {bin}", store=store, bin=bin_name) if bin_name else store
