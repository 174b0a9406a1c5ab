"""`beltwise import climate`: a data logger's export into a store's record."""

from pathlib import Path
from typing import Any

import click

from beltwise.cli.database import open_plant
from beltwise.exchange.loggers import LoggerChoices
from beltwise.exchange.loggers.importing import read_for_store, save_to_store
from beltwise.exchange.tables import DATE_ORDERS, DECIMAL_MARKS, read_file
from beltwise.words import _


@click.command("climate")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--store", required=True, help="The store that the logger was in. A new name creates it.")
@click.option("--dry-run", is_flag=True, help="Show what would happen, and change nothing.")
@click.option("--date-order", type=click.Choice(DATE_ORDERS), help="How to read a date such as 03/04/2026.")
@click.option("--decimal", type=click.Choice(DECIMAL_MARKS), help="How to read a number such as 7,870.")
@click.option("--unit", "temperature_unit", type=click.Choice(["C", "F"]), help="The unit of the temperatures.")
@click.option("--time-zone", help="The zone of the logger's clock, such as Europe/Madrid or UTC-4.")
@click.option("--temperature-column", help="The letter or heading of the temperature's column.")
@click.option("--humidity-column", help="The letter or heading of the humidity's column.")
@click.option("--sensor", help="Whose rows to take, from a file that holds several sensors.")
@click.option("--sheet", help="The name or number of the workbook's sheet.")
@click.option("--encoding", help="The encoding of a text file, such as cp1251.")
def command(file: Path, store: str, dry_run: bool, **choices: Any) -> None:
    """Temperature and humidity from a data logger's export. Readings already on record are not added again."""
    data = read_file(file)
    with open_plant() as plant:
        read = read_for_store(plant, store, data, LoggerChoices(**choices))
        if not dry_run:
            read = save_to_store(plant, store, read)
    click.echo("\n".join([*read.remarks(), read.counts()]))
    if dry_run:
        click.echo(_("This was a dry run: nothing was changed."))
