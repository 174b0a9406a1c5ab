from pathlib import Path

import click

from beltwise.cli.database import open_plant
from beltwise.exchange.backup.restoring import restore_backup
from beltwise.words import _


@click.command("restore")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--replace", is_flag=True, help="Replace a plant that holds data. It is backed up first.")
def command(file: Path, replace: bool) -> None:
    """Restore a backup into this plant's database, SQLite or PostgreSQL. Stop its servers first."""
    with open_plant() as plant:
        kept = restore_backup(plant, file, replace=replace)
    click.echo(_("Restored."))
    if kept:
        click.echo(_("The plant that it replaced is in {file}.", file=kept))
