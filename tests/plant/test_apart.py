from beltwise.exchange.backup.taking import daily_files, take_daily_backup
from beltwise.plant import apart, backups
from beltwise.plant.context import Database
from beltwise.settings import Settings


def test_a_database_migrated_apart_leaves_nothing_for_the_server_to_do(tmp_path):
    database = Database(Settings(data_dir=tmp_path, database_url=None))
    apart.migrate_apart(database)
    assert not database.migrate()
    database.engine.dispose()


def test_a_large_plant_is_backed_up_by_another_process_into_its_own_folder(plant, pump, monkeypatch, tmp_path):
    monkeypatch.setattr(apart, "LARGE_PLANT_DRIVES", 1)
    monkeypatch.setattr("beltwise.exchange.backup.taking.save_backup", None)
    monkeypatch.setenv("BELTWISE_BACKUP_DIR", str(tmp_path / "another plant's"))
    apart.apart_when_large(take_daily_backup, backups.daily_run_is_wanted)(plant)
    assert len(daily_files(plant)) == 1
    assert not backups.daily_run_is_wanted(plant)
