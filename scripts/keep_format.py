"""Keeps a database and a backup of the newest format among the tests: `python -m scripts.keep_format`."""

import gzip
import json
import sqlite3
import tempfile
from contextlib import closing
from pathlib import Path

from beltwise.cli.database import open_database
from beltwise.demo import fill_showcase
from beltwise.exchange.backup.taking import save_backup
from beltwise.plant import accounts, labels, machines, tokens
from beltwise.plant.settings import PlantSettings, change_settings
from beltwise.records.accounts import Role
from beltwise.records.schema import known_revisions
from beltwise.settings import Settings

FORMATS = Path(__file__).resolve().parents[1] / "tests" / "formats"
PASSWORD = "a made-up password"


def main() -> None:
    target = FORMATS / known_revisions()[-1]
    # A format that has been kept is never made again.
    target.mkdir()
    with tempfile.TemporaryDirectory() as folder:
        with open_database(Settings(data_dir=Path(folder), database_url=None)) as database, database.open() as plant:
            change_settings(plant, PlantSettings("Made-up plant", "Europe/Madrid", "http://belts.example:8000"))
            fill_showcase(plant)
            user = accounts.add_user(plant, "Kept admin", Role.ADMIN, PASSWORD)
            (label, *_others) = labels.labels_of(plant, machines.machine_tagged(plant, "P-101"))
            known = {
                "name": user.name,
                "password": PASSWORD,
                "token": tokens.add_token(plant, user),
                "code": label.code,
            }
            save_backup(plant, target / "backup.zip")
        with closing(sqlite3.connect(Path(folder) / "beltwise.db")) as connection:
            connection.execute("VACUUM INTO ?", [f"{folder}/copy.db"])
        (target / "beltwise.db.gz").write_bytes(gzip.compress((Path(folder) / "copy.db").read_bytes()))
    (target / "made-up.json").write_text(json.dumps(known, indent=2) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
