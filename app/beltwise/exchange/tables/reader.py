"""The one table reader: it goes by what a file holds, never by its name."""

from collections.abc import Sequence
from pathlib import Path

from beltwise.exchange.tables import limits
from beltwise.exchange.tables.cells import Row, Sheet, fold
from beltwise.exchange.tables.decoding import decode
from beltwise.exchange.tables.delimited import read_delimited
from beltwise.exchange.tables.structured import JSON_START, MARKUP_START, read_json, read_markup
from beltwise.exchange.tables.workbooks import XLS_SIGNATURE, ZIP_SIGNATURE, read_workbook
from beltwise.words import InputError, Text


def read_file(path: Path) -> bytes:
    """A file's bytes. No more than the limit is ever loaded."""
    try:
        with path.open("rb") as file:
            data = file.read(limits.MAX_FILE_BYTES + 1)
    except OSError as error:
        message = Text("Cannot read {path}: {cause}.", path=str(path), cause=error.strerror)
        raise InputError("file", message) from None
    limits.check_file_size(len(data))
    return data


def read_sheets(data: bytes, *, encoding: str | None = None) -> list[Sheet]:
    """Every visible sheet that holds something; a text file is one sheet with no name.

    Raises InputError for a file that is empty, damaged or past a limit.
    """
    limits.check_file_size(len(data))
    is_workbook = data.startswith((ZIP_SIGNATURE, XLS_SIGNATURE))
    sheets = read_workbook(data) if is_workbook else [_read_text(data, encoding)]
    for sheet in sheets:
        if sheet.delimiter is None:
            _check_cell_lengths(sheet.rows)
    filled = [each for each in sheets if any(cell != "" for row in each.rows for cell in row)]
    if not filled:
        raise InputError("file", Text("The file is empty."))
    return filled


def sheet_named(sheets: Sequence[Sheet], name: str) -> Sheet:
    """The sheet with this name in any letter case, or with this number counted from 1."""
    by_number = {str(number): sheet for number, sheet in enumerate(sheets, start=1)}
    by_name = {fold(sheet.name): sheet for sheet in sheets}
    if found := by_name.get(fold(name)) or by_number.get(name):
        return found
    message = Text(
        "The file has no sheet “{name}”. Its sheets are: {names}.",
        name=name,
        names=", ".join(sheet.name or "1" for sheet in sheets),
    )
    raise InputError("sheet", message)


def _read_text(data: bytes, encoding: str | None) -> Sheet:
    text, notes = decode(data, encoding)
    if JSON_START.match(text):
        return Sheet("", read_json(text), notes=notes)
    if MARKUP_START.match(text):
        return Sheet("", read_markup(text), notes=notes)
    rows, delimiter = read_delimited(text)
    return Sheet("", rows, delimiter, notes)


def _check_cell_lengths(rows: Sequence[Row]) -> None:
    for number, row in enumerate(rows, start=1):
        if any(isinstance(cell, str) and len(cell) > limits.MAX_CELL_CHARACTERS for cell in row):
            raise limits.cell_too_long(number)
