"""Checks or saves an open table. Saving is one transaction: every row, or with `good_rows_only` every good row."""

import contextlib
from collections.abc import Callable, Iterable
from typing import IO

from beltwise.exchange.imports.choices import remember
from beltwise.exchange.imports.opening import OpenTable
from beltwise.exchange.imports.reading import ReadTable, read_records
from beltwise.exchange.imports.results import Outcome, Report, RowResult
from beltwise.exchange.tables import Format, Value, cell_at, cell_text, write_table
from beltwise.plant.context import Plant
from beltwise.words import InputError, Text, _

Progress = Callable[[int, int], None]
"""Told the rows done and the rows in all."""

_ROWS_BETWEEN_REPORTS = 100


class _UndoError(Exception):
    """Leaves a transaction without committing it."""


def _unreported(_done: int, _total: int) -> None:
    pass


def check_table(plant: Plant, table: OpenTable, progress: Progress = _unreported) -> Report:
    """What saving would do. Nothing is written."""
    return _check(plant, table, _read(plant, table), progress)


def save_table(
    plant: Plant,
    table: OpenTable,
    progress: Progress = _unreported,
    *,
    good_rows_only: bool = False,
    before_commit: Callable[[Report], None] | None = None,
) -> Report:
    """Saves the rows, unless some are refused. `before_commit` writes in the same transaction."""
    read = _read(plant, table)
    if read.refused and not good_rows_only:
        return _check(plant, table, read, progress)
    with contextlib.suppress(_UndoError), plant.writing():
        report = _report(table, read, table.kind.save(plant, read.records), progress)
        refused = report.counts[Outcome.REFUSED]
        if refused and (not good_rows_only or refused == len(report.results)):
            raise _UndoError
        remember(plant, table.kind_name, table.matched, table.layout)
        report = Report(report.results, report.notes, saved=True)
        if before_commit:
            before_commit(report)
    return report


def _read(plant: Plant, table: OpenTable) -> ReadTable:
    table.require_settled()
    choices = table.choices
    read = read_records(
        table.sheet,
        table.layout,
        table.kind.fields,
        today=plant.today(),
        decimal=choices.decimal,
        date_order=choices.date_order,
    )
    if not read.records and not read.refused:
        raise InputError("file", Text("The table has headings but no rows below them."))
    return read


def _check(plant: Plant, table: OpenTable, read: ReadTable, progress: Progress) -> Report:
    if table.kind.check:
        return _report(table, read, table.kind.check(plant, read.records), progress)
    with contextlib.suppress(_UndoError), plant.writing():
        report = _report(table, read, table.kind.save(plant, read.records), progress)
        raise _UndoError
    return report


def _report(table: OpenTable, read: ReadTable, results: Iterable[RowResult], progress: Progress) -> Report:
    done = list(read.refused)
    total = len(done) + len(read.records)
    for result in results:
        done.append(result)
        if len(done) % _ROWS_BETWEEN_REPORTS == 0:
            progress(len(done), total)
    progress(total, total)
    return Report(sorted(done, key=lambda result: result.row), [*_layout_notes(table), *read.notes])


def _layout_notes(table: OpenTable) -> Iterable[Text]:
    if len(table.sheet_names) > 1:
        yield Text("Only the sheet “{name}” is read.", name=table.sheet.name)
    if table.is_remembered:
        yield Text("The columns are matched as they were corrected for an earlier file.")
    if unused := [column.title for column in table.layout.columns if not column.field]:
        yield Text("Columns not used: {columns}", columns=", ".join(unused))


def write_refused_rows(table: OpenTable, report: Report, file: IO[bytes], file_format: Format) -> None:
    """The refused rows as they came, each with its cause, to put right and import again."""
    columns = table.layout.columns

    def cells(result: RowResult) -> list[Value]:
        row = table.sheet.rows[result.row - 1]
        written = (cell_at(row, column.index) for column in columns)
        causes = " ".join(f"{table.column_title(each.field)}: {each.cause}".lstrip(": ") for each in result.problems)
        return [*(cell if isinstance(cell, float) else cell_text(cell) for cell in written), causes]

    headings = [*(column.heading or column.letter for column in columns), _("Cause of refusal")]
    write_table(file, file_format, headings, map(cells, report.rows(Outcome.REFUSED)))
