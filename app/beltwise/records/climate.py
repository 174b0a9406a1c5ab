"""A store's temperature and humidity, and its storage checklists."""

from datetime import datetime
from enum import StrEnum

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.base import Row, enum_field, json_field
from beltwise.records.stores import Store


class ClimateSource(StrEnum):
    TYPED = "typed"
    SENSOR = "sensor"
    LOGGER = "logger"


class ClimateReading(Row, table=True):
    __tablename__ = "climate_readings"
    __table_args__ = (sa.UniqueConstraint("store_id", "at"),)
    scoped_by = "store_id"
    audited = False

    store_id: int = Field(foreign_key="stores.id")
    at: datetime
    temperature_c: float | None = None
    humidity_pct: float | None = None
    source: ClimateSource = enum_field(ClimateSource)
    # A wrong reading is kept, but counts for nothing.
    struck_out: bool = False
    updated_at: datetime = Field(index=True)

    store: Store = Relationship()


class ClimatePeriod(Row, table=True):
    """Derived from the readings whenever they change, so that no page has to go through them all."""

    __tablename__ = "climate_periods"
    __table_args__ = (sa.Index("ix_climate_periods_store_id_started_at", "store_id", "started_at"),)
    scoped_by = "store_id"
    audited = False

    store_id: int = Field(foreign_key="stores.id")
    started_at: datetime
    ended_at: datetime
    readings: int
    lowest_c: float | None = None
    highest_c: float | None = None
    lowest_pct: float | None = None
    highest_pct: float | None = None
    extra_ageing_s: float


class StorageCheck(Row, table=True):
    __tablename__ = "storage_checks"
    scoped_by = "store_id"

    store_id: int = Field(foreign_key="stores.id", index=True)
    at: datetime
    checked_by: str = ""
    # The keys of the checklist's points that were found wrong.
    faults: list[str] = json_field(default_factory=list)
    note: str = ""


class LoggerUpload(Row, table=True):
    """A logger's file, kept between its upload and the user's word to import it."""

    __tablename__ = "logger_uploads"
    scoped_by = "store_id"
    audited = False

    store_id: int = Field(foreign_key="stores.id")
    file_name: str
    content: bytes
    at: datetime

    store: Store = Relationship()
