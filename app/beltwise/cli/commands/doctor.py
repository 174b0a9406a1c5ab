import shutil
import sys
from collections.abc import Iterator
from datetime import timedelta
from enum import Enum
from pathlib import Path

import click

from beltwise.cli.database import open_plant
from beltwise.plant import accounts, backups
from beltwise.plant.context import Plant
from beltwise.plant.settings import base_url, phones_can_reach
from beltwise.printing.support import font_install_line, pango_advice, printing_support
from beltwise.records.engine import is_sqlite, shown_address
from beltwise.records.schema import known_revisions
from beltwise.words import RefusalError, Text, _, format_instant

OLD_BACKUP = timedelta(days=2)
LITTLE_SPACE_MB = 1000


class Outcome(Enum):
    GOOD = Text("ok")
    WARNING = Text("warning")
    FAULT = Text("fault")


Line = tuple[Outcome, str, str]


def _database(plant: Plant) -> Line:
    engine, topic = plant.database.engine, _("Database")
    if (
        is_sqlite(engine)
        and (found := plant.session.connection().exec_driver_sql("PRAGMA quick_check").scalar()) != "ok"
    ):
        return Outcome.FAULT, topic, _("It is damaged: {cause}. Restore a backup.", cause=found)
    with plant.writing():
        words = _("{address}, format {format}", address=shown_address(engine), format=known_revisions()[-1])
        return Outcome.GOOD, topic, words


def _disk(plant: Plant) -> Line:
    """Where SQLite's file is. PostgreSQL's disk cannot be seen from here, so with it, where the backups go."""
    engine = plant.database.engine
    path = Path(str(engine.url.database)) if is_sqlite(engine) else plant.database.environment.effective_backup_dir
    folder = next(each for each in (path.resolve(), *path.resolve().parents) if each.is_dir())
    free_mb = shutil.disk_usage(folder).free // 1_000_000
    words = _("{size} MB free in {folder}", size=free_mb, folder=folder)
    return Outcome.WARNING if free_mb < LITTLE_SPACE_MB else Outcome.GOOD, _("Disk"), words


def _admin(plant: Plant) -> Line:
    if accounts.has_admin(plant):
        return Outcome.GOOD, _("Admin"), _("The plant is set up.")
    return Outcome.WARNING, _("Admin"), _("There is none yet. Start the server and open the link that it prints.")


def _base_url(plant: Plant) -> Line:
    address, topic = base_url(plant), _("Base URL")
    if not phones_can_reach(address):
        return Outcome.WARNING, topic, _("Phones cannot reach {address}. Change it in Settings.", address=address)
    if not address.lower().startswith("https:"):
        words = _("{address} is not HTTPS, so phones get no offline use or camera in the app.", address=address)
        return Outcome.WARNING, topic, words
    return Outcome.GOOD, topic, address


def _backup(plant: Plant) -> Line:
    run, topic = backups.last_good_run(plant), _("Backup")
    if run is None:
        return Outcome.WARNING, topic, _("None has been taken.")
    age = plant.now - run.started_at
    when = format_instant(run.started_at, plant.time_zone)
    words = _("The last is {hours} h old ({when}).", hours=age // timedelta(hours=1), when=when)
    return Outcome.WARNING if age > OLD_BACKUP else Outcome.GOOD, topic, words


def _plant_lines() -> Iterator[Line]:
    try:
        with open_plant() as plant:
            yield from (check(plant) for check in (_database, _disk, _admin, _base_url, _backup))
    except RefusalError as refusal:
        yield Outcome.FAULT, _("Plant"), str(refusal)


def _printing_lines() -> Iterator[Line]:
    support = printing_support()
    if not support.has_pango:
        yield Outcome.WARNING, "Pango", str(pango_advice())
        return
    yield Outcome.GOOD, "Pango", _("PDFs can be made.")
    if support.scripts_without_font:
        scripts = ", ".join(map(str, support.scripts_without_font))
        yield (
            Outcome.WARNING,
            _("Fonts"),
            _("None for {scripts}. {advice}", scripts=scripts, advice=font_install_line()),
        )
    else:
        yield Outcome.GOOD, _("Fonts"), str(support.font_family)


@click.command("doctor")
def command() -> None:
    """Check the database, disk, Pango, fonts, base URL and age of the last backup. Only a fault exits non-zero."""
    lines = [*_plant_lines(), *_printing_lines()]
    for outcome, topic, words in lines:
        click.echo(f"{outcome.value!s:8} {topic}: {words}")
    sys.exit(any(outcome is Outcome.FAULT for outcome, _topic, _words in lines))
