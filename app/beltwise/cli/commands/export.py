"""`beltwise export`: a list as CSV, XLSX or JSON."""

import shutil
import sys
import tempfile
from pathlib import Path

import click

from beltwise.cli.database import open_plant
from beltwise.exchange.exports import export_list, list_names
from beltwise.exchange.tables import FORMATS, Format
from beltwise.exchange.tables.writer import format_of
from beltwise.words import InputError, Text


@click.command("export")
@click.argument("name", type=click.Choice(list_names()))
@click.option("--format", "file_format", type=click.Choice(FORMATS), help="Default: as the file's name ends, else csv.")
@click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), help="Default: standard output.")
@click.option(
    "--filter", "filters", multiple=True, metavar="NAME=VALUE", help="A filter of the list's page, as in its address."
)
def command(name: str, file_format: Format | None, output: Path | None, filters: tuple[str, ...]) -> None:
    """Export a list as CSV, XLSX or JSON."""
    file_format = file_format or (format_of(output) if output else "csv")
    if file_format == "xlsx" and output is None and sys.stdout.isatty():
        raise InputError("output", Text("A workbook cannot be shown in a terminal. Name a file with -o."))
    for each in filters:
        if "=" not in each:
            raise InputError("filter", Text("Write it as NAME=VALUE, not “{text}”.", text=each))
    # The list is complete before the output is opened, so a failure leaves an earlier export as it was.
    with open_plant() as plant, tempfile.TemporaryFile() as table:
        export_list(plant, name, dict(each.split("=", 1) for each in filters), table, file_format)
        table.seek(0)
        with click.open_file(output or "-", "wb") as destination:
            shutil.copyfileobj(table, destination)
