"""What is on the shelf: the ledger's lines, summed by lot and bin."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from functools import lru_cache
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlmodel import col, func, select

from beltwise.engineering.stock.picker import Pile
from beltwise.plant.context import Plant
from beltwise.plant.stock.sizes import full_name
from beltwise.plant.stock.wording import amount, place_name
from beltwise.plant.validate import key_of
from beltwise.records.schedule import UNFINISHED_STATES, Job
from beltwise.records.stock import Lot, MovementLine, Reservation
from beltwise.records.stores import Bin, Store

Spot = tuple[int, int]
"""A lot's id and a bin's."""


class Holding(NamedTuple):
    """One lot in one bin. Plain values, since the cover of a large plant reads thousands at once."""

    lot_id: int
    code: str
    belt: str
    maker: str
    module: int | None
    used: bool
    on_roll: bool
    width_mm: float | None
    length_mm: float | None
    thickness_mm: float | None
    alloy: str | None
    made_on: date | None
    received_on: date
    arrived_cold_at: datetime | None
    cost: float | None
    supplier: str
    bin_id: int
    bin: str
    store_id: int
    store: str
    site_id: int
    quantity: int
    reserved: int

    @property
    def spot(self) -> Spot:
        return self.lot_id, self.bin_id

    @property
    def free(self) -> int:
        return max(0, self.quantity - self.reserved)

    @property
    def dated(self) -> date:
        """Age counts from making, or from receipt where that is all that is known."""
        return self.made_on or self.received_on

    @property
    def name(self) -> str:
        return full_name(self)

    @property
    def place(self) -> str:
        return place_name(self.store, self.bin)

    @property
    def amount(self) -> str:
        return amount(self.quantity, self.on_roll)


Share = tuple[Holding, int]
"""Part or all of a holding."""

_LOT_COLUMNS = Holding._fields[1 : Holding._fields.index("bin_id")]


@dataclass(frozen=True)
class Selection:
    """Some of the stock. What is left as None does not narrow it."""

    belts: Collection[str] | None = None
    store_id: int | None = None
    bin_id: int | None = None
    lot_ids: Collection[int] | None = None
    on_roll: bool | None = None
    module: int | None = None
    used: bool | None = None
    maker: str | None = None
    search: str = ""


def holdings(plant: Plant, selection: Selection | None = None, *, for_drive_id: int | None = None) -> list[Holding]:
    """By belt, oldest first. Belts reserved for a job on `for_drive_id` count as free."""
    selection = selection or Selection()
    wanted = {
        Bin.store_id: selection.store_id,
        MovementLine.bin_id: selection.bin_id,
        Lot.on_roll: selection.on_roll,
        Lot.module: selection.module,
        Lot.used: selection.used,
    }
    lot_columns = [getattr(Lot, name) for name in _LOT_COLUMNS]
    columns: list[Any] = [Lot.id, *lot_columns, Bin.id, Bin.name, Store.id, Store.name, Store.site_id]
    quantity = func.sum(MovementLine.change)
    query = (
        sa.select(*columns, quantity)
        .select_from(MovementLine)
        .join(Lot)
        .join(Bin)
        .join(Store)
        .where(*(col(column) == value for column, value in wanted.items() if value is not None))
        .group_by(col(Lot.id), col(Bin.id), col(Store.id))
        .having(quantity > 0)
    )
    if selection.belts is not None:
        query = query.where(col(Lot.belt).in_(selection.belts))
    if selection.lot_ids is not None:
        query = query.where(col(Lot.id).in_(selection.lot_ids))
    rows = plant.session.execute(query).all()
    reserved = _reserved(plant, for_drive_id) if rows else {}
    found = (Holding._make((*row, reserved.get((row[0], row[len(_LOT_COLUMNS) + 1]), 0))) for row in rows)
    if selection.maker:
        found = (holding for holding in found if key_of(holding.maker) == key_of(selection.maker))
    if selection.search.strip():
        found = (holding for holding in found if _is_found(selection.search, holding))
    return sorted(found, key=lambda holding: (holding.belt, holding.dated, holding.spot))


def _is_found(search: str, holding: Holding) -> bool:
    """`b-59` finds B59, and so does any part of its maker, bin or lot code."""
    wanted = compact(search)
    return any(wanted in compact(text) for text in (holding.belt, holding.maker, holding.bin, holding.code))


@lru_cache(maxsize=4096)
def compact(text: str) -> str:
    """The form in which a search is compared."""
    return key_of(text).replace(" ", "").replace("-", "")


def is_holding() -> sa.ColumnElement[bool]:
    """For a query that joins reservations to their jobs."""
    return sa.and_(col(Reservation.released_at).is_(None), col(Job.state).in_(UNFINISHED_STATES))


def _reserved(plant: Plant, except_drive_id: int | None) -> dict[Spot, int]:
    # A job at a site that the user cannot see holds its belts all the same.
    query = (
        select(Reservation.lot_id, Reservation.bin_id, func.sum(Reservation.quantity))
        .join(Job)
        .where(is_holding(), Job.drive_id != except_drive_id)
        .group_by(col(Reservation.lot_id), col(Reservation.bin_id))
        .execution_options(all_sites=True)
    )
    return {(lot_id, bin_id): quantity for lot_id, bin_id, quantity in plant.session.exec(query)}


def balances(plant: Plant, lot_ids: Iterable[int]) -> dict[Spot, int]:
    query = (
        select(MovementLine.lot_id, MovementLine.bin_id, func.sum(MovementLine.change))
        .where(col(MovementLine.lot_id).in_(set(lot_ids)))
        .group_by(col(MovementLine.lot_id), col(MovementLine.bin_id))
    )
    return {(lot_id, bin_id): quantity for lot_id, bin_id, quantity in plant.session.exec(query)}


def by_bin(shelf: Iterable[Holding]) -> dict[int, list[Holding]]:
    bins: dict[int, list[Holding]] = {}
    for holding in shelf:
        bins.setdefault(holding.bin_id, []).append(holding)
    return bins


def piles_of(shelf: Sequence[Holding]) -> list[Pile]:
    """The free belts, for the picker. Each pile's key is its place in `shelf`."""
    return [Pile(key, each.free, each.dated, each.maker, each.module, each.used) for key, each in enumerate(shelf)]
