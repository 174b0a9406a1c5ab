from beltwise.plant.apart import migrate_apart
from beltwise.plant.context import Database
from beltwise.settings import Settings


def test_a_database_migrated_apart_leaves_nothing_for_the_server_to_do(tmp_path):
    database = Database(Settings(data_dir=tmp_path, database_url=None))
    migrate_apart(database)
    assert not database.migrate()
    database.engine.dispose()
