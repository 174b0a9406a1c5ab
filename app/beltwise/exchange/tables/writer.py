"""Write a table as CSV, XLSX or JSON, so that text stays text and reads back unchanged."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import IO, Literal

from beltwise.exchange.tables.formulas import guard

Format = Literal["csv", "xlsx", "json"]
FORMATS: tuple[Format, ...] = ("csv", "xlsx", "json")
MEDIA_TYPES: dict[Format, str] = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
}

Value = str | int | float | date | datetime | None

_READS_AS_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_FORBIDDEN_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NARROWEST_COLUMN = 12


def write_table(file: IO[bytes], file_format: Format, columns: Sequence[str], rows: Iterable[Sequence[Value]]) -> None:
    """Write the rows one at a time, so that a long list needs little memory."""
    {"csv": _write_csv, "xlsx": _write_xlsx, "json": _write_json}[file_format](file, columns, rows)


def format_of(path: Path) -> Format:
    """The format that a file's name asks for; CSV where it asks for none."""
    return next((each for each in FORMATS if path.suffix.lower() == f".{each}"), "csv")


def number_text(number: float) -> str:
    """Every digit of the number, spelt so that no reader takes its point for a thousands mark."""
    text = repr(number).removesuffix(".0")
    return f"{text}0" if _READS_AS_THOUSANDS.fullmatch(text) else text


def _write_csv(file: IO[bytes], columns: Sequence[str], rows: Iterable[Sequence[Value]]) -> None:
    text = io.TextIOWrapper(file, encoding="utf-8", newline="")
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows(map(_csv_cell, row) for row in rows)
    text.detach()  # Flushes, and leaves the caller's file open.


def _csv_cell(value: Value) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return guard(value)
    return value.isoformat() if isinstance(value, date) else number_text(value)


def _write_json(file: IO[bytes], columns: Sequence[str], rows: Iterable[Sequence[Value]]) -> None:
    file.write(b"[")
    for number, row in enumerate(rows):
        values = (value.isoformat() if isinstance(value, date) else value for value in row)
        record = json.dumps(dict(zip(columns, values, strict=True)), ensure_ascii=False)
        file.write(f"{',' if number else ''}\n{record}".encode())
    file.write(b"\n]\n")


def _write_xlsx(file: IO[bytes], columns: Sequence[str], rows: Iterable[Sequence[Value]]) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet("Beltwise")
    sheet.freeze_panes = "A2"

    def cell(value: Value, font: Font | None = None) -> object:
        if isinstance(value, datetime):
            return value.isoformat()  # A workbook's own times have no zone.
        if not isinstance(value, str):
            return value
        text = WriteOnlyCell(sheet, _FORBIDDEN_IN_XML.sub("", value))
        text.data_type = "s"  # Else "=1+1" is stored as a formula, and "#N/A" as an error.
        if font:
            text.font = font
        return text

    for number, name in enumerate(columns, start=1):
        width = max(len(name) + 3, _NARROWEST_COLUMN)
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.append([cell(name, Font(bold=True)) for name in columns])
    for row in rows:
        sheet.append([cell(value) for value in row])
    workbook.save(file)
