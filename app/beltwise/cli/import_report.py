"""An import's progress and result, in the terminal."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

import click

from beltwise.exchange.imports.opening import OpenTable
from beltwise.exchange.imports.preview import describe_changes
from beltwise.exchange.imports.results import Outcome, Report
from beltwise.exchange.imports.running import Progress
from beltwise.words import _

_MOST_LINES = 50


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """Shown only on a terminal, so that a script's output stays clean."""
    if not sys.stderr.isatty():
        yield lambda _done, _total: None
        return
    from rich import console, progress

    with progress.Progress(console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task(_("Reading the file"), total=None)
        yield lambda done, total: bar.update(task, description=_("Rows"), completed=done, total=total)


def print_report(table: OpenTable, report: Report, *, dry_run: bool) -> None:
    for note in report.notes:
        click.echo(str(note))
    _print_some(
        [
            _("Row {row} ({title}): {text}", row=result.row, title=result.title, text=text)
            for result in report.results
            for text in (*describe_changes(table.kind, result), *result.remarks)
        ]
    )
    _print_some(
        [
            _(
                "Row {row}, column {column}: {cause}",
                row=result.row,
                column=_column(table, each.field),
                cause=each.cause,
            )
            if each.field
            else _("Row {row}: {cause}", row=result.row, cause=each.cause)
            for result in report.rows(Outcome.REFUSED)
            for each in result.problems
        ],
        err=True,
    )
    counts = {outcome.value: report.counts[outcome] for outcome in Outcome}
    if report.saved:
        click.echo(_("Created: {created}. Changed: {changed}. Left alone: {unchanged}. Refused: {refused}.", **counts))
        return
    click.echo(
        _("To create: {created}. To change: {changed}. To leave alone: {unchanged}. Refused: {refused}.", **counts)
    )
    if dry_run:
        click.echo(_("This was a dry run: nothing was changed."))
    else:
        click.echo(_("Nothing was imported. Put these rows right, or take the others with --good-rows."), err=True)


def _column(table: OpenTable, field: str) -> str:
    """The column as the file names it, and as Beltwise does where that differs."""
    column = table.layout.used.get(field)
    return table.column_title(field) + (f" [{field}]" if column and column.heading != field else "")


def _print_some(lines: list[str], *, err: bool = False) -> None:
    for line in lines[:_MOST_LINES]:
        # A cell must not be able to send the terminal a control code.
        click.echo("".join(each if each.isprintable() else " " for each in line), err=err)
    if len(lines) > _MOST_LINES:
        click.echo(_("… and {count} more.", count=len(lines) - _MOST_LINES), err=err)
