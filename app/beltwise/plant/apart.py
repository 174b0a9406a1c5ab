"""Work that is done in a short-lived process, since Python never gives back the memory of a library it has loaded."""

import logging
import os
import pkgutil
import subprocess
import sys
from collections.abc import Callable

from beltwise.plant.context import Database, Plant
from beltwise.records.schema import known_revisions, revision_of
from beltwise.settings import Settings

logger = logging.getLogger(__name__)


def run_apart(database: Database, task: Callable[[Plant], object], timeout_s: float) -> None:
    """`task` is a module-level function."""
    command = _command(f"{task.__module__}:{task.__name__}")
    subprocess.run(command, env=_environment(database), check=True, timeout=timeout_s)


def migrate_apart(database: Database) -> None:
    """Keeps Alembic out of a server. A failure is left for `migrate` to meet again, and explain."""
    with database.engine.connect() as connection:
        is_current = revision_of(connection) == known_revisions()[-1]
    if is_current:
        return
    child = subprocess.run(_command(), env=_environment(database), capture_output=True, text=True, check=False)
    if child.returncode == 0 and child.stderr:
        logger.info("%s", child.stderr.strip())


def _command(*task_names: str) -> list[str]:
    return [sys.executable, "-P", "-m", __name__, *task_names]


def _environment(database: Database) -> dict[str, str]:
    settings = database.environment
    return os.environ | {
        "BELTWISE_DATA_DIR": str(settings.data_dir),
        "BELTWISE_DATABASE_URL": settings.effective_database_url,
    }


def _main(task_names: list[str]) -> None:
    logging.basicConfig(format="%(message)s")
    logging.getLogger("beltwise").setLevel(logging.INFO)
    database = Database(Settings())
    database.migrate()
    for name in task_names:
        with database.open() as plant:
            pkgutil.resolve_name(name)(plant)


if __name__ == "__main__":
    _main(sys.argv[1:])
