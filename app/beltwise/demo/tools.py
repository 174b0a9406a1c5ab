"""What the parts of the made-up plant share."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import Any

import sqlalchemy as sa

from beltwise.engineering import Assessment
from beltwise.plant import accounts, machines
from beltwise.plant.access import Actor
from beltwise.plant.context import Plant
from beltwise.records.accounts import Role
from beltwise.records.base import Row, table_of
from beltwise.records.register import Drive

_BATCH_ROWS = 5000


@dataclass(frozen=True)
class BulkDrive:
    """A drive of the large plant. Drives of one design share an `assessment`."""

    id: int
    machine_id: int
    site_id: int
    installation_id: int
    installed_on: date
    last_checked_on: date
    belts: int
    width_mm: float | None
    assessment: Assessment


def user_name(role: Role) -> str:
    return f"Demo {role}"


@contextmanager
def acting_as(plant: Plant, role: Role) -> Iterator[None]:
    before = plant.actor
    plant.session.flush()
    plant.act_as(Actor.of(accounts.user_named(plant, user_name(role))))
    try:
        yield
    finally:
        plant.act_as(before)


def drive_of(plant: Plant, tag: str, name: str = "main") -> Drive:
    return next(drive for drive in machines.machine_tagged(plant, tag).drives if drive.name == name)


def insert_rows(plant: Plant, table: type[Row], rows: Iterable[Mapping[str, Any]]) -> None:
    """Past the actions and the audit trail. Every row has the same columns."""
    remaining = iter(rows)
    while batch := list(islice(remaining, _BATCH_ROWS)):
        plant.session.connection().execute(sa.insert(table_of(table)), batch)


@contextmanager
def scratch_table(plant: Plant, name: str, rows: list[dict[str, Any]], like: type[Row]) -> Iterator[sa.Table]:
    """A temporary table of these rows. A column has the type of its namesake in `like`, or else is an integer."""
    known = table_of(like).c
    columns = (sa.Column(each, known[each].type if each in known else sa.Integer()) for each in rows[0])
    table = sa.Table(name, sa.MetaData(), *columns, prefixes=["TEMPORARY"])
    connection = plant.session.connection()
    table.create(connection)
    connection.execute(sa.insert(table), rows)
    connection.exec_driver_sql(f"ANALYZE {name}")
    yield table
    # After a fault, the rollback takes it away.
    table.drop(connection)
