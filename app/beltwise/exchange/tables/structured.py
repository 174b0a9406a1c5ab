"""Tables in JSON (a list of objects) and in the HTML or XML that some systems save as `.xls`."""

import json
import re
from html.parser import HTMLParser

from beltwise.exchange.tables import limits
from beltwise.exchange.tables.cells import Cell, Row, tidy
from beltwise.words import InputError, Text

JSON_START = re.compile(r'\s*(\[\s*[{\]]|\{\s*")')
MARKUP_START = re.compile(r"\s*<(\?xml|!doctype|html|table|meta|head|body|div|style)", re.I)


def read_json(text: str) -> list[Row]:
    limits.check_shape(rows=text.count("{"), cells=text.count(","))
    try:
        records = json.loads(text, parse_int=float)
    except (ValueError, RecursionError):
        records = None
    if not isinstance(records, list) or not all(isinstance(each, dict) for each in records):
        message = Text("The JSON is damaged, or is not a list of objects with one for each row.")
        raise InputError("file", message)
    keys = list(dict.fromkeys(key for record in records for key in record))
    limits.check_shape(columns=len(keys), cells=len(keys) * len(records))
    rows: list[Row] = [tuple(map(tidy, keys))]
    rows.extend(tuple(_json_cell(record.get(key)) for key in keys) for record in records)
    return rows


def _json_cell(value: object) -> Cell:
    if isinstance(value, float):
        return value
    if isinstance(value, list):
        return " ".join(f"{each:.15g}" if isinstance(each, float) else str(each) for each in value)
    return "" if value is None else tidy(str(value))


def read_markup(text: str) -> list[Row]:
    parser = _TableParser()
    try:
        parser.feed(text)
        parser.close()
    except AssertionError:  # How the standard parser reports a broken declaration.
        raise InputError("file", Text("The file is damaged. Save it again as XLSX.")) from None
    parser.end_cell()
    return list(parser.rows)


class _TableParser(HTMLParser):
    """Collects HTML's `tr` and `td`, and the `Row` and `Cell` of Excel 2003 XML."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[Cell]] = []
        self._cells = 0
        self._text: list[str] | None = None
        self._across = self._down = 1
        self._merged_down: dict[int, tuple[Cell, int]] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        numbers = {key: int(n) for key, n in attrs if n and n.isdecimal() and len(n) < 8}
        if tag in ("tr", "row"):
            self.end_cell()
            self.rows.append([])
        elif tag in ("td", "th", "cell") and self.rows:
            self.end_cell()
            self._skip_to(numbers.get("ss:index", 1) - 1)
            self._text = []
            self._across = numbers.get("colspan", numbers.get("ss:mergeacross", 0) + 1)
            self._down = numbers.get("rowspan", numbers.get("ss:mergedown", 0) + 1)
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "cell", "tr", "row", "table"):
            self.end_cell()

    def handle_data(self, data: str) -> None:
        if self._text is not None:
            self._text.append(data)

    def end_cell(self) -> None:
        if self._text is None:
            return
        row, value = self.rows[-1], tidy(" ".join("".join(self._text).split()))
        self._text = None
        self._merged_down[len(row)] = (value, len(self.rows) + self._down - 1)
        row.append(value)
        self._skip_to(len(row) + self._across - 1)

    def _skip_to(self, column: int) -> None:
        """Fill the row up to the column, and past any cell merged down from a row above."""
        row = self.rows[-1]
        self._cells += 1
        limits.check_shape(rows=len(self.rows), columns=max(column, len(row)), cells=self._cells)
        while True:
            value, last_row = self._merged_down.get(len(row), ("", 0))
            if last_row < len(self.rows) and len(row) >= column:
                return
            row.append(value if last_row >= len(self.rows) else "")
            self._cells += 1
