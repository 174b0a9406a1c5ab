"""Looking up readings."""

import sqlalchemy as sa
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Installation

LATEST_SHOWN = 3
_NEWEST_FIRST = (col(Reading.taken_at).desc(), col(Reading.id).desc())


def standing_readings(drive_id: int | sa.BindParameter[int]) -> SelectOfScalar[Reading]:
    """A drive's readings, newest first, without those that were corrected or withdrawn."""
    return (
        select(Reading).where(Reading.drive_id == drive_id, col(Reading.standing) == sa.true()).order_by(*_NEWEST_FIRST)
    )


_LATEST = standing_readings(sa.bindparam("drive_id")).limit(sa.bindparam("count"))


def latest_reading(plant: Plant, drive: Drive) -> Reading | None:
    return plant.first(standing_readings(drive.id))


def latest_readings(plant: Plant, drive: Drive, count: int = LATEST_SHOWN) -> list[Reading]:
    """One query, which reads no further down its index than it must."""
    return plant.all(_LATEST, drive_id=drive.id, count=count)


def correction_of(plant: Plant, reading: Reading) -> Reading | None:
    return None if reading.standing else plant.first(select(Reading).where(Reading.corrects_id == reading.id))


def installations_of(plant: Plant, drive: Drive) -> list[Installation]:
    """Oldest first."""
    return plant.all(select(Installation).where(Installation.drive_id == drive.id).order_by(col(Installation.id)))
