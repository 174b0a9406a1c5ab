"""Tells a table's data rows from what people put around them."""

import re
from collections.abc import Sequence

from beltwise.exchange.imports.fields import Field, Holds
from beltwise.exchange.imports.layout import Layout
from beltwise.exchange.tables import Row, Sheet, cell_at, cell_text, fold

_TOTAL = r"(grand |sub-? ?)?(total|totals|totales|sum|suma|average|promedio)( general)?"
_TOTAL_ALONE = re.compile(rf"{_TOTAL} ?[:.]?")
_TOTAL_OF_SOMETHING = re.compile(rf"{_TOTAL}([ :].*|\.)?|.* total")
_REMARK = re.compile(r"# .*|```.*|\S+( \S+){3,}|.*: .*", re.DOTALL)
_ROWS_THAT_SHOW_A_HABIT = 3


def data_rows(sheet: Sheet, layout: Layout, fields: Sequence[Field]) -> tuple[list[int], list[int]]:
    """The rows with data, and those passed over as totals, remarks or repeated headings, counted from 0."""
    used = layout.used
    words = [used[each.name].index for each in fields if each.name in used and each.holds in (Holds.TEXT, Holds.CODE)]
    headings = sheet.rows[layout.heading_row]
    filled = [n for n in range(layout.first_data_row, len(sheet.rows)) if any(cell != "" for cell in sheet.rows[n])]
    data: list[int] = []
    passed_over: list[int] = []
    for number in filled:
        row = sheet.rows[number]
        is_empty = all(cell_at(row, column.index) == "" for column in used.values())
        is_aside = is_empty or row == headings or _is_remark(row) or _is_total(row, words, is_last=number == filled[-1])
        (passed_over if is_aside else data).append(number)
    return data, passed_over


def _is_remark(row: Row) -> bool:
    return row.count("") == len(row) - 1 and bool(_REMARK.fullmatch("".join(map(cell_text, row))))


def _is_total(row: Row, word_columns: list[int], *, is_last: bool) -> bool:
    first = fold(cell_text(next(cell for cell in row if cell != "")))
    if not _TOTAL_OF_SOMETHING.fullmatch(first):
        return False
    words = [cell for index in word_columns if re.search(r"[^\W\d]", cell_text(cell := cell_at(row, index)))]
    return len(words) <= 1 or (is_last and bool(_TOTAL_ALONE.fullmatch(first)))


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
