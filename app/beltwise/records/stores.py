"""Stores and their bins. Neither is ever deleted, so a printed bin label always opens."""

from datetime import datetime

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.base import EditableRow
from beltwise.records.register import Site


class Store(EditableRow, table=True):
    __tablename__ = "stores"
    scoped_by = "site_id"

    site_id: int = Field(foreign_key="sites.id", index=True)
    name: str
    name_key: str = Field(unique=True)
    min_c: float
    max_c: float
    min_pct: float
    max_pct: float
    # A longer wait for a reading is a gap in the record.
    silent_after_hours: int = 36
    checklist_days: int = 90
    archived_at: datetime | None = None

    site: Site = Relationship()


class Bin(EditableRow, table=True):
    """The bin with no name holds whatever lies in the store but in no bin."""

    __tablename__ = "bins"
    __table_args__ = (sa.UniqueConstraint("store_id", "name_key"),)
    scoped_by = "store_id"

    store_id: int = Field(foreign_key="stores.id")
    name: str
    name_key: str
    code: str = Field(unique=True)

    store: Store = Relationship()
