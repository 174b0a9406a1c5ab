from pathlib import Path

import click

from beltwise.cli.database import open_plant
from beltwise.exchange.backup.taking import note_backup, save_backup
from beltwise.records.engine import is_sqlite
from beltwise.words import InputError, Text, _


@click.command("backup")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def command(file: Path) -> None:
    """Write the whole plant, photos too, to one FILE. The server may keep running."""
    with open_plant() as plant:
        engine = plant.database.engine
        if is_sqlite(engine) and file.resolve() == Path(str(engine.url.database)).resolve():
            raise InputError("file", Text("That is the plant's own database. Choose another name."))
        note_backup(plant, file.name, save_backup(plant, file))
    click.echo(_("The backup is in {file}.", file=click.format_filename(file)))
