"""Opens the plant for a command, creating or migrating its database first."""

from collections.abc import Iterator
from contextlib import contextmanager

import pydantic
import sqlalchemy as sa

from beltwise.plant.apart import migrate_apart
from beltwise.plant.context import Database, Plant
from beltwise.records.engine import shown_address
from beltwise.settings import Settings
from beltwise.words import InputError, RefusalError, Text


def read_environment() -> Settings:
    try:
        return Settings()
    except pydantic.ValidationError as invalid:
        fault = invalid.errors()[0]
        raise InputError(f"BELTWISE_{fault['loc'][0]}".upper(), fault["msg"]) from invalid


@contextmanager
def open_database(environment: Settings | None = None, *, long_lived: bool = False) -> Iterator[Database]:
    database = Database(environment or read_environment())
    try:
        if long_lived:
            migrate_apart(database)
        database.migrate()
        yield database
    except sa.exc.DatabaseError as fault:
        if type(fault) not in {sa.exc.OperationalError, sa.exc.DatabaseError}:
            raise
        message = Text(
            "The database at {address} cannot be used: {cause}",
            address=shown_address(database.engine),
            cause=fault.orig,
        )
        raise RefusalError(message) from fault
    finally:
        database.engine.dispose()


@contextmanager
def open_plant() -> Iterator[Plant]:
    with open_database() as database, database.open() as plant:
        yield plant
