"""Tells a table's data rows from what people put around them."""

import math
import re
from collections.abc import Sequence

from beltwise.exchange.imports.fields import Field, Holds
from beltwise.exchange.imports.layout import Layout
from beltwise.exchange.tables import NumberColumn, Row, Sheet, cell_at, cell_text, fold, read_numbers

_TOTAL = r"(grand |sub-? ?)?(total|totals|totales|sum|suma|average|promedio)( general)?"
_TOTAL_ALONE = re.compile(rf"{_TOTAL} ?[:.]?")
_TOTAL_OF_SOMETHING = re.compile(rf"{_TOTAL}([ :].*|\.)?|.* total")
_REMARK = re.compile(r"# .*|```.*|\S+( \S+){3,}|.*: .*", re.DOTALL)
_REMARK_OR_SECTION = re.compile(rf"{_REMARK.pattern}|\D+ \D+", re.DOTALL)
_ROWS_THAT_SHOW_A_HABIT = 3


def data_rows(sheet: Sheet, layout: Layout, fields: Sequence[Field]) -> tuple[list[int], list[int]]:
    """The rows with data, and those passed over as totals, remarks or repeated headings, counted from 0."""
    used, rows = layout.used, sheet.rows
    words = [used[each.name].index for each in fields if each.name in used and each.holds in (Holds.TEXT, Holds.CODE)]
    filled = [n for n in range(layout.first_data_row, len(rows)) if any(cell != "" for cell in rows[n])]
    names = (cell_text(cell_at(rows[n], words[0])) for n in filled if words and not _is_lone(rows[n]))
    # Among tags such as P-101, "Pump house" alone in its row heads a section.
    remark = _REMARK_OR_SECTION if {" " in name for name in names if not _is_total(name)} == {False} else _REMARK

    def is_aside(row: Row, *, is_last: bool) -> bool:
        return (
            all(cell_at(row, column.index) == "" for column in used.values())
            or row == rows[layout.heading_row]
            or (len(layout.columns) > 1 and _is_lone(row) and bool(remark.fullmatch(_first_text(row))))
            or _is_labelled_total(row, words, is_last=is_last)
            or (is_last and _is_bare_total(row, [rows[n] for n in filled[:-1]], words))
        )

    passed_over = {n for n in filled if is_aside(rows[n], is_last=n == filled[-1])}
    return [n for n in filled if n not in passed_over], sorted(passed_over)


def _is_lone(row: Row) -> bool:
    return row.count("") == len(row) - 1


def _first_text(row: Row) -> str:
    return cell_text(next(cell for cell in row if cell != ""))


def _is_total(text: str) -> bool:
    return bool(_TOTAL_OF_SOMETHING.fullmatch(fold(text)))


def _is_labelled_total(row: Row, word_columns: list[int], *, is_last: bool) -> bool:
    if not _is_total(first := _first_text(row)):
        return False
    words = sum(1 for index in word_columns if re.search(r"[^\W\d]", cell_text(cell_at(row, index))))
    return words <= 1 or (is_last and bool(_TOTAL_ALONE.fullmatch(fold(first))))


def _is_bare_total(row: Row, above: list[Row], word_columns: list[int]) -> bool:
    """A row with no words, in which a number is the sum of several above it."""
    if any(cell_at(row, index) != "" for index in word_columns):
        return False
    for index in (index for index, cell in enumerate(row) if cell != ""):
        *parts, total = read_numbers([cell_at(each, index) for each in (*above, row)], NumberColumn())
        numbers = [part for part in parts if isinstance(part, float)]
        if isinstance(total, float) and len(numbers) > 1 and math.isclose(total, sum(numbers), rel_tol=1e-3):
            return True
    return False


def overlong_rows(sheet: Sheet, layout: Layout, rows: Sequence[int]) -> set[int]:
    """Rows with more cells than there are headings: an unquoted 137,5 has pushed their values to the right."""
    if sheet.delimiter is None:
        return set()
    width = len(sheet.rows[layout.heading_row])
    # Some programs end every row but the headings with one more delimiter.
    is_habit = len(rows) >= _ROWS_THAT_SHOW_A_HABIT and len({len(sheet.rows[number]) for number in rows}) == 1
    blanks_are_harmless = is_habit or sheet.delimiter != ","
    return {
        number for number in rows if (extra := sheet.rows[number][width:]) and (any(extra) or not blanks_are_harmless)
    }
