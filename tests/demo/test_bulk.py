from datetime import timedelta
from itertools import pairwise

import sqlalchemy as sa
from sqlmodel import select

from beltwise.demo import fill_bulk
from beltwise.plant.checks import latest_readings
from beltwise.records.base import table_of
from beltwise.records.checks import Reading
from beltwise.records.register import Drive


def test_each_drive_gets_fifty_evenly_spaced_readings_of_its_own_belts(plant):
    fill_bulk(plant, 6)
    for drive in plant.all(select(Drive)):
        readings = latest_readings(plant, drive, 100)
        gaps = {later.taken_at - earlier.taken_at for later, earlier in pairwise(readings)}
        assert len(readings) == 50
        assert len(gaps) == 1
        assert min(gaps) >= timedelta(days=1)
        assert readings[0].taken_at.date() == drive.last_checked_on
        assert readings[-1].taken_at.date() >= drive.installation.installed_on
        assert {(each.installation_id, len(each.as_found)) for each in readings} == {
            (drive.installation.id, drive.belts)
        }
    indexes = {each["name"] for each in sa.inspect(plant.database.engine).get_indexes("readings")}
    assert indexes >= {each.name for each in table_of(Reading).indexes}
