"""The designer's pages. They write nothing, so each answer has an address that can be kept or sent."""

from collections.abc import Callable

from flask import Blueprint, url_for

from beltwise.engineering import Family
from beltwise.engineering.designer.brief import FAMILIES
from beltwise.web.navigation import Entry, Section
from beltwise.words import Text, _

blueprint = Blueprint("designer", __name__, url_prefix="/designer")
NAVIGATION = [Entry(Section.ENGINEERING, 20, Text("Designer"), "designer.index", "design")]


def tabs(current: str, address_of: Callable[[Family], str] | None = None) -> list[tuple[str, str, bool]]:
    """One tab for each family and one for naming a belt."""
    address_of = address_of or (lambda family: url_for(".index", family=family.value))
    families = [(address_of(each), str(each.label), each.value == current) for each in FAMILIES]
    return [*families, (url_for(".identify"), _("Name a worn belt"), current == "identify")]
