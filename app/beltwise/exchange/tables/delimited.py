"""Text with commas, semicolons, tabs or bars between its cells."""

import csv
import io
import re
from collections import Counter
from functools import lru_cache
from itertools import islice

from beltwise.exchange.tables import limits
from beltwise.exchange.tables.cells import Row, tidy
from beltwise.exchange.tables.formulas import unguard
from beltwise.words import InputError, Text

# On a tie the earlier wins: a comma is the likeliest to be part of a value.
_DELIMITERS = "\t;|,"
_SEP_LINE = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n]|$)', re.IGNORECASE)
_ONE_VALUE = re.compile(r"[^\t;|,]*|\s*-?[\d. ]+,\d+[^\t;|,]*")
_SAMPLE_CHARACTERS = 65_536
_SAMPLE_ROWS = 200


def read_delimited(text: str) -> tuple[list[Row], str]:
    """The rows, and the delimiter that separates their cells."""
    if declared := _SEP_LINE.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        delimiter = max(_DELIMITERS, key=lambda each: _tableness(sample, each))
    text = text.replace("\r\r\n", "\n")
    lines = max(text.count("\n"), text.count("\r"))
    limits.check_shape(rows=lines, cells=text.count(delimiter) + lines)
    return _split(text, delimiter, strict=True), delimiter


def _tableness(sample: str, delimiter: str) -> float:
    """How well the delimiter cuts the sample into rows of one width and cells of one value."""
    reader = csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True)
    rows = [row for row in islice(reader, _SAMPLE_ROWS) if row]
    cut = [row for row in rows if len(row) > 1]
    if not cut:
        return 0
    of_one_width = max(Counter(map(len, cut)).values())
    cells = [cell for row in cut for cell in row]
    single = sum(1 for cell in cells if _ONE_VALUE.fullmatch(cell[:100]))
    return (len(cut) + of_one_width) / len(rows) + single / len(cells)


def _split(text: str, delimiter: str, *, strict: bool) -> list[Row]:
    # Most cells repeat, and the cache lets them share one string.
    clean = lru_cache(maxsize=20_000)(lambda cell: unguard(tidy(cell)))
    reader = csv.reader(
        io.StringIO(text, newline=""),
        delimiter=delimiter,
        skipinitialspace=delimiter != " ",
        strict=strict,
    )
    rows: list[Row] = []
    try:
        for row in reader:
            if not strict and any("\n" in cell or "\r" in cell for cell in row):
                raise _unclosed_quote(len(rows) + 1)
            if len(row) > limits.MAX_COLUMNS:
                limits.check_shape(columns=max(n + 1 if cell else 0 for n, cell in enumerate(row)))
                del row[limits.MAX_COLUMNS :]
            if row and max(map(len, row)) > limits.MAX_CELL_CHARACTERS:
                raise limits.cell_too_long(len(rows) + 1)
            rows.append(tuple(map(clean, row)))
    except csv.Error as error:
        if "field limit" in str(error):
            raise limits.cell_too_long(len(rows) + 1) from None
        if not strict or "end of data" in str(error):
            raise _unclosed_quote(len(rows) + 1) from None
        # Text after a closing quote is harmless, as long as no quote swallows the next row.
        return _split(text, delimiter, strict=False)
    return rows


def _unclosed_quote(row_number: int) -> InputError:
    message = Text("A quotation mark in row {row} is never closed. Close it or remove it.", row=row_number)
    return InputError("file", message)
