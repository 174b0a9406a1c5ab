"""Everything that a person reads or types: language, units, dates and error messages."""

from beltwise.words.dates import format_date, format_instant
from beltwise.words.errors import ConflictError, ForbiddenError, InputError, NotFoundError, RefusalError
from beltwise.words.numbers import parse_number, parse_quantity
from beltwise.words.quantities import Quantity, QuantityRange, format_number, format_quantity, shown_unit
from beltwise.words.reader import LANGUAGES, Reader, Units, current_reader, reading_as
from beltwise.words.text import Text, _, ngettext

__all__ = [
    "LANGUAGES",
    "ConflictError",
    "ForbiddenError",
    "InputError",
    "NotFoundError",
    "Quantity",
    "QuantityRange",
    "Reader",
    "RefusalError",
    "Text",
    "Units",
    "_",
    "current_reader",
    "format_date",
    "format_instant",
    "format_number",
    "format_quantity",
    "ngettext",
    "parse_number",
    "parse_quantity",
    "reading_as",
    "shown_unit",
]
