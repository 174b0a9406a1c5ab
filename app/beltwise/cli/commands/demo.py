import click

from beltwise.cli.database import open_plant
from beltwise.demo import fill_bulk
from beltwise.words import ngettext


@click.command("demo")
@click.option("--drives", type=click.IntRange(1, 100_000), default=100, show_default=True, help="How many drives.")
def command(drives: int) -> None:
    """Fill an empty plant with made-up drives and their history."""
    with open_plant() as plant:
        fill_bulk(plant, drives)
    click.echo(ngettext("Added {count} made-up drive.", "Added {count} made-up drives.", drives))
