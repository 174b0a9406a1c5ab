"""Every release opens what every earlier one stored. Each folder here holds a made-up plant in one format."""

import gzip
import json
import zipfile
from pathlib import Path

import pytest

from beltwise.exchange.backup.restoring import restore_backup
from beltwise.exchange.backup.taking import save_backup
from beltwise.plant import accounts, specs, tokens
from beltwise.plant.machine_list import scanned
from beltwise.records.schema import known_revisions
from tests.support.databases import migrated

KEPT = sorted(path.parent for path in Path(__file__).parent.glob("*/backup.zip"))
each_format = pytest.mark.parametrize("kept", KEPT, ids=lambda folder: folder.name)


def cells(backup):
    with zipfile.ZipFile(backup) as file:
        for table, entry in json.loads(file.read("manifest.json"))["tables"].items():
            for line in file.read(f"tables/{table}.jsonl").splitlines():
                row = dict(zip(entry["columns"], json.loads(line), strict=True))
                yield from ((table, row["id"], column, json.dumps(value)) for column, value in row.items())


def check_opens_whole(plant, kept, scratch):
    known = json.loads((kept / "made-up.json").read_text(encoding="utf-8"))
    pump = scanned(plant, known["code"]).machine.drives[0]
    assert str(specs.assess_drive(plant, pump).target.headline) == "Deflect 8.9 mm, 32 to 48 N"
    assert accounts.password_matches(accounts.user_named(plant, known["name"]), known["password"])
    assert tokens.user_with_token(plant, known["token"]).name == known["name"]
    save_backup(plant, scratch / "now.zip")
    # A migration that moves or rewrites a column must say here what it became.
    assert set(cells(kept / "backup.zip")) - set(cells(scratch / "now.zip")) == set()


def test_the_newest_format_is_kept():
    assert known_revisions()[-1] in [folder.name for folder in KEPT]


@each_format
def test_a_kept_database_opens_whole(kept, tmp_path):
    (tmp_path / "beltwise.db").write_bytes(gzip.decompress((kept / "beltwise.db.gz").read_bytes()))
    with migrated(tmp_path).open() as plant:
        check_opens_whole(plant, kept, tmp_path)


@each_format
def test_a_kept_backup_restores_whole(kept, blank_url, tmp_path):
    with migrated(tmp_path, blank_url).open() as plant:
        restore_backup(plant, kept / "backup.zip")
        check_opens_whole(plant, kept, tmp_path)
