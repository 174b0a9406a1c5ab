import json
import os
import threading
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
import sqlalchemy as sa
import time_machine

from beltwise.demo import fill_showcase
from beltwise.exchange.backup.restoring import restore_backup
from beltwise.exchange.backup.taking import daily_files, save_backup, take_daily_backup
from beltwise.plant import backups, machines
from beltwise.records.base import all_tables, table_of
from beltwise.words import RefusalError
from tests.support.databases import migrated
from tests.support.plants import add_drive


def contents(database):
    with database.engine.connect() as connection:
        tables = map(table_of, all_tables())
        return {table.name: connection.execute(table.select().order_by(table.c.id)).all() for table in tables}


def rewritten(path, member, change):
    copy = path.with_name("changed.zip")
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
        for name in source.namelist():
            target.writestr(name, change(source.read(name)) if name == member else source.read(name))
    return copy


@pytest.fixture
def backup(plant, pump, tmp_path):
    save_backup(plant, tmp_path / "plant.zip")
    return tmp_path / "plant.zip"


@pytest.mark.sqlite_only
def test_a_whole_plant_moves_to_postgresql_and_back_unchanged(plant, database, cluster, tmp_path):
    fill_showcase(plant)
    before = contents(database)
    source = database
    for target in (migrated(tmp_path / "a", cluster.create_database("moved")), migrated(tmp_path / "b")):
        with source.open() as old, target.open() as new:
            save_backup(old, tmp_path / "plant.zip")
            restore_backup(new, tmp_path / "plant.zip")
        assert contents(target) == before
        if source is not database:
            with source.open() as moved:
                assert add_drive(moved, "NEW-1").id == len(before["drives"]) + 1
        source = target


def test_a_plant_with_data_is_replaced_only_when_told_and_is_kept(run, plant, database, backup):
    add_drive(plant, "LATER")
    plant.session.close()
    refused = run("restore", backup)
    assert (refused.exit_code, "--replace" in refused.output) == (1, True)
    assert run("restore", backup, "--replace").exit_code == 0
    assert [row.tag for row in contents(database)["machines"]] == ["P-101"]
    (kept,) = database.environment.effective_backup_dir.glob("*before-restore*")
    assert b"LATER" in zipfile.ZipFile(kept).read("tables/machines.jsonl")


def flip_a_byte(path):
    content = bytearray(path.read_bytes())
    content[content.index(b"tables/machines.jsonl") + 60] ^= 0xFF
    path.write_bytes(content)
    return path


def with_manifest(path, **changes):
    return rewritten(path, "manifest.json", lambda text: json.dumps(json.loads(text) | changes))


def test_a_refused_restore_says_why_and_leaves_things_as_they_were(plant, database, backup):
    add_drive(plant, "LATER")
    before, whole = contents(database), backup.read_bytes()
    for spoil, cause in [
        (lambda path: path.write_bytes(whole[: len(whole) // 2]) and path, "damaged"),
        (lambda path: path.write_text("tag,name") and path, "not a Beltwise backup"),
        (flip_a_byte, "damaged"),
        (lambda path: with_manifest(path, format=2), "newer Beltwise"),
        (lambda path: with_manifest(path, revision="9999"), "newer Beltwise"),
        (lambda path: rewritten(path, "tables/labels.jsonl", lambda _rows: b""), "damaged"),
        (lambda path: rewritten(path, "tables/machines.jsonl", lambda rows: rows.replace(b"[1,", b"[7,")), "Nothing"),
    ]:
        backup.write_bytes(whole)
        with pytest.raises(RefusalError, match=cause):
            restore_backup(plant, spoil(backup), replace=True)
        assert contents(database) == before


def test_a_backup_shows_one_moment_though_someone_writes_meanwhile(plant, database, pump, tmp_path):
    def add_between_tables(_connection, _cursor, statement, *_rest):
        if "FROM drives ORDER BY" in " ".join(statement.split()) and not added:
            added.append(threading.Thread(target=lambda: add_drive(database.open(), "MEANWHILE")))
            added[0].start()
            added[0].join()

    added = []
    sa.event.listen(database.engine, "before_cursor_execute", add_between_tables)
    save_backup(plant, tmp_path / "plant.zip")
    sa.event.remove(database.engine, "before_cursor_execute", add_between_tables)
    tables = json.loads(zipfile.ZipFile(tmp_path / "plant.zip").read("manifest.json"))["tables"]
    assert machines.find_machine(plant, "MEANWHILE")
    assert [tables[name]["rows"] for name in ("machines", "drives", "installations")] == [1, 1, 1]


@pytest.mark.sqlite_only
def test_one_backup_is_taken_a_day_and_only_the_newest_are_kept(plant, pump):
    backups.keep_daily_backups(plant, 2)
    for hours in (0, 1, 24, 48, 49):
        with time_machine.travel(datetime(2030, 1, 1, 3, tzinfo=UTC) + timedelta(hours=hours)):
            take_daily_backup(plant)
    assert [path.name[-14:-4] for path in daily_files(plant)] == ["2030-01-03", "2030-01-02"]
    assert len(backups.recent_runs(plant)) == 3


@pytest.mark.sqlite_only
def test_a_failed_daily_backup_is_shown_and_tried_again_in_an_hour(plant, database, pump, client_as):
    in_the_way = database.environment.effective_backup_dir
    in_the_way.write_text("a file, where the folder should be")
    take_daily_backup(plant)
    assert "Failed" in client_as("admin").get("/admin/backups").words
    in_the_way.unlink()
    with time_machine.travel(datetime.now(UTC) + timedelta(minutes=61)):
        take_daily_backup(plant)
    assert len(daily_files(plant)) == 1


@pytest.mark.sqlite_only
def test_an_admin_downloads_a_backup_that_restores(client_as, pump, tmp_path):
    (tmp_path / "download.zip").write_bytes(client_as("admin").post("/admin/backups/download").data)
    with migrated(tmp_path / "other").open() as other:
        restore_backup(other, tmp_path / "download.zip")
        assert machines.machine_tagged(other, "P-101").drives[0].belt == "B59"


@pytest.mark.sqlite_only
def test_a_backup_to_a_missing_folder_or_over_the_database_is_refused(run, database, tmp_path):
    assert "No such file or directory" in run("backup", tmp_path / "missing" / "plant.zip").output
    assert "own database" in run("backup", database.engine.url.database).output


@pytest.mark.sqlite_only
def test_the_unfinished_file_of_a_killed_backup_is_removed_once_it_is_old(plant, database, pump):
    folder = database.environment.effective_backup_dir
    folder.mkdir()
    for name in (".beltwise-killed.part", ".beltwise-busy.part"):
        (folder / name).touch()
    os.utime(folder / ".beltwise-killed.part", (0, 0))
    take_daily_backup(plant)
    assert [path.name for path in folder.glob(".*")] == [".beltwise-busy.part"]
