"""`beltwise import`: a table's rows into the plant."""

from pathlib import Path
from typing import Any

import click

from beltwise.cli import import_climate
from beltwise.cli.database import open_plant
from beltwise.cli.import_report import print_report, progress_bar
from beltwise.exchange.imports.choices import Choices, Corrections
from beltwise.exchange.imports.kind import kind_named, kind_names
from beltwise.exchange.imports.opening import open_table
from beltwise.exchange.imports.results import Outcome
from beltwise.exchange.imports.running import check_table, save_table, write_refused_rows
from beltwise.exchange.tables import DATE_ORDERS, DECIMAL_MARKS, read_file
from beltwise.exchange.tables.writer import format_of
from beltwise.words import InputError, Text


@click.group("import")
def command() -> None:
    """Import a spreadsheet or text file: XLSX, XLS, ODS, CSV or JSON."""


def _corrections(written: tuple[str, ...]) -> Corrections:
    corrections = {}
    for each in written:
        heading, equals, target = each.rpartition("=")
        if not equals:
            raise InputError(
                "column", Text("Write it as HEADING=FIELD or HEADING=FIELD:UNIT, not “{text}”.", text=each)
            )
        field, _colon, unit = target.partition(":")
        corrections[heading.strip()] = (field.strip(), unit.strip())
    return corrections


def _command_for(kind_name: str) -> click.Command:
    @click.command(kind_name, help=str(kind_named(kind_name).hint))
    @click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
    @click.option("--dry-run", is_flag=True, help="Show what would happen, and change nothing.")
    @click.option("--date-order", type=click.Choice(DATE_ORDERS), help="How to read a date such as 03/04/2026.")
    @click.option("--decimal", type=click.Choice(DECIMAL_MARKS), help="How to read a number such as 1.160.")
    @click.option("--sheet", help="The name or number of the workbook's sheet.")
    @click.option("--encoding", help="The encoding of a text file, such as cp1251.")
    @click.option("--heading-row", type=int, help="The number of the row that holds the headings.")
    @click.option(
        "--column",
        "columns",
        multiple=True,
        metavar="HEADING=FIELD[:UNIT]",
        help="Say what a column holds; no FIELD leaves it out. This is remembered.",
    )
    @click.option("--good-rows", is_flag=True, help="Import the good rows even if others are refused.")
    @click.option(
        "--refused",
        "refused_path",
        type=click.Path(dir_okay=False, path_type=Path),
        help="Write the refused rows, with their causes, to this file.",
    )
    def import_file(
        file: Path, dry_run: bool, good_rows: bool, refused_path: Path | None, columns: tuple[str, ...], **choices: Any
    ) -> None:
        data = read_file(file)
        with open_plant() as plant:
            with progress_bar() as progress:
                table = open_table(plant, kind_name, data, Choices(columns=_corrections(columns), **choices))
                if dry_run:
                    report = check_table(plant, table, progress)
                else:
                    report = save_table(plant, table, progress, good_rows_only=good_rows)
            print_report(table, report, dry_run=dry_run)
        if refused_path:
            with refused_path.open("wb") as refused:
                write_refused_rows(table, report, refused, format_of(refused_path))
        refused_count = report.counts[Outcome.REFUSED]
        if refused_count and (not good_rows or refused_count == len(report.results)):
            raise click.exceptions.Exit(1)

    return import_file


command.add_command(import_climate.command)
for _name in kind_names():
    command.add_command(_command_for(_name))
