import pytest
from sqlmodel import select

from beltwise.plant import labels
from beltwise.records.checks import Reading


@pytest.fixture
def label(plant, pump):
    return f"/m/{labels.first_codes(plant, [pump.machine_id])[pump.machine_id]}"


@pytest.fixture
def recorded(database):
    def readings():
        with database.open() as plant:
            return plant.all(select(Reading).order_by(Reading.id))

    return readings
