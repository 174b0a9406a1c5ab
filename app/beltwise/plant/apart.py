"""Work that is done in a short-lived process, since Python never gives back the memory that it has once used."""

import logging
import os
import pkgutil
import subprocess
import sys
from collections.abc import Callable
from functools import wraps

from sqlmodel import select

from beltwise.plant.context import Database, Plant
from beltwise.records.register import Drive
from beltwise.records.schema import known_revisions, revision_of
from beltwise.settings import Settings

LARGE_PLANT_DRIVES = 100


def run_apart(database: Database, task: Callable[[Plant], object], timeout_s: float | None = None) -> None:
    """`task` is a module-level function."""
    command = _command(f"{task.__module__}:{task.__name__}")
    subprocess.run(command, env=_environment(database), check=True, timeout=timeout_s)


def apart_when_large(task: Callable[[Plant], object], is_due: Callable[[Plant], bool]) -> Callable[[Plant], None]:
    """For periodic work that grows with the plant. In a small plant it is not worth a process."""

    @wraps(task)
    def run(plant: Plant) -> None:
        if not is_due(plant):
            return
        if plant.count(select(Drive.id)) < LARGE_PLANT_DRIVES:
            task(plant)
        else:
            plant.session.rollback()
            run_apart(plant.database, task)

    return run


def migrate_apart(database: Database) -> None:
    """Keeps Alembic out of a server. A failure is left for `migrate` to meet again, and explain."""
    with database.engine.connect() as connection:
        is_current = revision_of(connection) == known_revisions()[-1]
    if is_current:
        return
    child = subprocess.run(_command(), env=_environment(database), capture_output=True, text=True, check=False)
    if child.returncode == 0:
        sys.stderr.write(child.stderr)


def _command(*task_names: str) -> list[str]:
    return [sys.executable, "-P", "-m", __name__, *task_names]


def _environment(database: Database) -> dict[str, str]:
    """Every setting is given, so that the child cannot take one from a variable that its parent ignored."""
    return os.environ | {f"BELTWISE_{name.upper()}": str(value or "") for name, value in database.environment}


def _main(task_names: list[str]) -> None:
    logging.basicConfig(format="%(asctime)s %(levelname)s [%(process)d] %(name)s: %(message)s")
    logging.getLogger("beltwise").setLevel(logging.INFO)
    database = Database(Settings())
    database.migrate()
    for name in task_names:
        with database.open() as plant:
            pkgutil.resolve_name(name)(plant)


if __name__ == "__main__":
    _main(sys.argv[1:])
