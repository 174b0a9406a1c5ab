"""Drafts the next migration from the table classes: `python scripts/new_migration.py "Add a column"`."""

import sys
import tempfile

from alembic import command

from beltwise.records.engine import engine_for
from beltwise.records.schema import alembic_config, changing_schema, known_revisions, upgrade


def main(message: str) -> None:
    with tempfile.TemporaryDirectory() as folder, changing_schema(engine_for(f"sqlite:///{folder}/db")) as connection:
        upgrade(connection)
        revision = f"{len(known_revisions()) + 1:04}"
        command.revision(alembic_config(connection), message, autogenerate=True, rev_id=revision)


if __name__ == "__main__":
    main(sys.argv[1])
