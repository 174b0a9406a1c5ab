"""The child process: a workbook on standard input, its pickled sheets on standard output."""

import contextlib
import io
import pickle
import sys
from datetime import date, time
from functools import lru_cache

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from beltwise.exchange.tables import limits
from beltwise.exchange.tables.cells import Cell, Sheet, tidy
from beltwise.exchange.tables.workbooks import DAMAGED, TOO_LARGE
from beltwise.exchange.tables.workbooks.appearance import Appearance, read_appearances
from beltwise.words import InputError, Text

_shared_text = lru_cache(maxsize=20_000)(tidy)


def main() -> None:
    _cap_memory()
    answer: list[Sheet] | Text | str
    try:
        answer = _read_sheets(sys.stdin.buffer.read())
    except InputError as error:
        answer = error.message
    except MemoryError:
        answer = TOO_LARGE
    except BaseException as error:  # The native reader's panics do not derive from Exception.
        answer = TOO_LARGE if "limit exceeded" in str(error) else DAMAGED
    pickle.dump(answer, sys.stdout.buffer)


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        cap = limits.MAX_WORKBOOK_MEMORY_BYTES
        with contextlib.suppress(ValueError, OSError):  # A lower cap is already in force.
            resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


def _read_sheets(data: bytes) -> list[Sheet]:
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    found = [
        workbook.get_sheet_by_name(each.name)
        for each in workbook.sheets_metadata
        if each.typ == SheetTypeEnum.WorkSheet and each.visible == SheetVisibleEnum.Visible
    ]
    cells = 0
    for sheet in found:
        last_row, last_column = sheet.end or (0, 0)
        cells += (last_row + 1) * (last_column + 1)
        limits.check_shape(rows=last_row + 1, columns=last_column + 1, cells=cells)
    appearances = read_appearances(data)
    return [_as_seen(sheet, appearances.get(sheet.name, Appearance())) for sheet in found]


def _as_seen(sheet: CalamineSheet, appearance: Appearance) -> Sheet:
    rows = [[_cell(value) for value in row] for row in sheet.to_python(skip_empty_area=False)]
    for (row, column), shown in appearance.shown.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = shown
    # A cell merged downwards belongs to each of its rows. One merged across stays in one column.
    merged = [(top, left, bottom) for (top, left), (bottom, _) in sheet.merged_cell_ranges or ()]
    for top, column, bottom in merged + appearance.merged_down:
        if top < len(rows) and column < len(rows[top]):
            for below in rows[top + 1 : bottom + 1]:
                below[column] = rows[top][column]
    return Sheet(tidy(sheet.name), rows)


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return _shared_text(value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return value if isinstance(value, date | time) else str(value)


if __name__ == "__main__":
    main()
