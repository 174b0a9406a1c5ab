"""Tables as people save them: one reader, one writer, and numbers and dates by the column."""

from beltwise.exchange.tables.cells import (
    Cell,
    Row,
    Sheet,
    Unreadable,
    cell_at,
    cell_text,
    column_letter,
    fold,
    is_blank,
    tidy,
)
from beltwise.exchange.tables.dates import (
    DATE_ORDERS,
    DateOrder,
    day_of,
    fitting_date_orders,
    read_dates,
    read_time,
)
from beltwise.exchange.tables.numbers import (
    DECIMAL_MARKS,
    DecimalMark,
    NumberColumn,
    decimal_marks_shown,
    read_numbers,
)
from beltwise.exchange.tables.reader import read_file, read_sheets, sheet_named
from beltwise.exchange.tables.units import find_unit
from beltwise.exchange.tables.writer import FORMATS, MEDIA_TYPES, Format, Value, write_table

__all__ = [
    "DATE_ORDERS",
    "DECIMAL_MARKS",
    "FORMATS",
    "MEDIA_TYPES",
    "Cell",
    "DateOrder",
    "DecimalMark",
    "Format",
    "NumberColumn",
    "Row",
    "Sheet",
    "Unreadable",
    "Value",
    "cell_at",
    "cell_text",
    "column_letter",
    "day_of",
    "decimal_marks_shown",
    "find_unit",
    "fitting_date_orders",
    "fold",
    "is_blank",
    "read_dates",
    "read_file",
    "read_numbers",
    "read_sheets",
    "read_time",
    "sheet_named",
    "tidy",
    "write_table",
]
