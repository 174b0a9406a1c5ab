"""Lots and the ledger. No balance is stored: each is the sum of its lines.

A quantity is a count of belts, or millimetres where the lot is on a roll.
"""

from datetime import date, datetime
from enum import StrEnum

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.base import EditableRow, Row, enum_field
from beltwise.records.register import Drive
from beltwise.records.stores import Bin, Store


class MovementKind(StrEnum):
    RECEIVE = "receive"
    ISSUE = "issue"
    RETURN = "return"
    TRANSFER = "transfer"
    COUNT = "count"
    SCRAP = "scrap"


class Lot(EditableRow, table=True):
    """Identical belts that came in together, or one roll. It may lie at several sites: its lines carry the scope."""

    __tablename__ = "lots"
    scoped_by = None

    code: str = Field(unique=True)
    belt: str = Field(index=True)
    maker: str = ""
    module: int | None = None
    used: bool = False
    on_roll: bool = False
    # For flat, round and metal belts, whose codes do not say.
    width_mm: float | None = None
    length_mm: float | None = None
    thickness_mm: float | None = None
    alloy: str | None = None
    made_on: date | None = None
    received_on: date
    arrived_cold_at: datetime | None = None
    # Of one belt, or of one metre off a roll.
    cost: float | None = None
    supplier: str = ""


class Movement(Row, table=True):
    """Never changed. A reversal has the kind of the movement that it undoes, and the opposite lines."""

    __tablename__ = "stock_movements"
    scoped_by = None
    audited = False

    kind: MovementKind = enum_field(MovementKind)
    belt: str = Field(index=True)
    at: datetime = Field(index=True)
    recorded_by: str = ""
    note: str = ""
    drive_id: int | None = Field(default=None, foreign_key="drives.id", index=True)
    reverses_id: int | None = Field(default=None, foreign_key="stock_movements.id", unique=True)
    # Stands for the contents of the imported file that caused it.
    import_key: str | None = None

    drive: Drive | None = Relationship()
    lines: list["MovementLine"] = Relationship(
        back_populates="movement", sa_relationship_kwargs={"order_by": "MovementLine.id"}
    )


class MovementLine(Row, table=True):
    __tablename__ = "stock_lines"
    __table_args__ = (sa.Index("ix_stock_lines_balance", "lot_id", "bin_id", "change"),)
    scoped_by = "bin_id"
    audited = False

    movement_id: int = Field(default=None, foreign_key="stock_movements.id", index=True)
    lot_id: int = Field(foreign_key="lots.id")
    bin_id: int = Field(foreign_key="bins.id", index=True)
    change: int
    order_id: int | None = Field(default=None, foreign_key="stock_orders.id", index=True)

    movement: Movement = Relationship(back_populates="lines")
    lot: Lot = Relationship()
    bin: Bin = Relationship()


class Reservation(EditableRow, table=True):
    """Holds belts until it is released or its job is closed."""

    __tablename__ = "stock_reservations"
    scoped_by = "bin_id"

    job_id: int = Field(foreign_key="jobs.id", index=True)
    lot_id: int = Field(foreign_key="lots.id")
    bin_id: int = Field(foreign_key="bins.id")
    quantity: int
    released_at: datetime | None = Field(default=None, index=True)


class BeltPolicy(EditableRow, table=True):
    """What a storekeeper has set for one belt, in place of the defaults."""

    __tablename__ = "stock_policies"
    scoped_by = None

    belt: str = Field(unique=True)
    lead_time_days: int | None = None
    keep_sets: int | None = None
    supplier: str = ""


class Order(EditableRow, table=True):
    """Open until the lines that name it add up to its quantity, or it is cancelled."""

    __tablename__ = "stock_orders"
    scoped_by = "store_id"

    store_id: int = Field(foreign_key="stores.id")
    belt: str = Field(index=True)
    on_roll: bool = False
    width_mm: float | None = None
    length_mm: float | None = None
    thickness_mm: float | None = None
    alloy: str | None = None
    quantity: int
    supplier: str = ""
    ordered_on: date
    expected_on: date
    cancelled_at: datetime | None = None

    store: Store = Relationship()


class Stocktake(EditableRow, table=True):
    __tablename__ = "stocktakes"
    scoped_by = "store_id"

    store_id: int = Field(foreign_key="stores.id", index=True)
    started_at: datetime
    started_by: str = ""
    closed_at: datetime | None = None
    posted: bool = False

    store: Store = Relationship()


class StocktakeCount(EditableRow, table=True):
    """`expected` is the balance at the moment of counting, so later movements do not disturb the difference."""

    __tablename__ = "stocktake_counts"
    __table_args__ = (sa.UniqueConstraint("stocktake_id", "lot_id", "bin_id"),)
    scoped_by = "stocktake_id"

    stocktake_id: int = Field(foreign_key="stocktakes.id")
    lot_id: int = Field(foreign_key="lots.id")
    bin_id: int = Field(foreign_key="bins.id")
    counted: int
    expected: int
    counted_at: datetime

    lot: Lot = Relationship()
    bin: Bin = Relationship()
