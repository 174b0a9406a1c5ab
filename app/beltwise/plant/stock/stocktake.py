"""A stocktake: count bin by bin while the store stays open, look over the differences, then post them.

Each count is set against the balance at that moment, and only the difference is posted. So belts that come or go
between the counting and the posting are not undone.
"""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from sqlalchemy.orm import joinedload
from sqlmodel import col, func, select

from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.holdings import Holding, Selection, Spot, balances, holdings
from beltwise.plant.stock.ledger import Line, check_quantity, post
from beltwise.plant.stock.lots import get_lot
from beltwise.records.base import related
from beltwise.records.stock import Movement, MovementKind, MovementLine, Stocktake, StocktakeCount
from beltwise.records.stores import Bin, Store
from beltwise.words import ConflictError, InputError, Text, _


@dataclass(frozen=True)
class Difference:
    """`superseded` is a count that a later count of the same belts has already put right."""

    count: StocktakeCount
    balance: int
    superseded: bool

    @property
    def change(self) -> int:
        return 0 if self.superseded else self.count.counted - self.count.expected

    @property
    def moved_since(self) -> int:
        return self.balance - self.count.expected

    @property
    def after(self) -> int:
        return self.balance + self.change


def open_stocktake(plant: Plant, store: Store) -> Stocktake | None:
    return plant.first(select(Stocktake).where(Stocktake.store_id == store.id, col(Stocktake.closed_at).is_(None)))


@action(STOREKEEPERS)
def start(plant: Plant, store: Store) -> Stocktake:
    """Joins the store's open stocktake where there is one."""
    return open_stocktake(plant, store) or plant.add(
        Stocktake(store_id=store.id, started_at=plant.now, started_by=plant.actor.name)
    )


def counts_of(plant: Plant, stocktake: Stocktake) -> dict[Spot, StocktakeCount]:
    query = select(StocktakeCount).where(StocktakeCount.stocktake_id == stocktake.id).order_by(col(StocktakeCount.id))
    query = query.options(joinedload(related(StocktakeCount.lot)), joinedload(related(StocktakeCount.bin)))
    return {(count.lot_id, count.bin_id): count for count in plant.all(query)}


def uncounted(plant: Plant, stocktake: Stocktake) -> list[Holding]:
    counts = counts_of(plant, stocktake)
    return [
        holding for holding in holdings(plant, Selection(store_id=stocktake.store_id)) if holding.spot not in counts
    ]


def _refuse_closed(stocktake: Stocktake) -> None:
    if stocktake.closed_at is not None:
        raise ConflictError("stocktake", Text("This stocktake is closed. Start a new one."))


@action(STOREKEEPERS)
def record_counts(plant: Plant, stocktake: Stocktake, bin_: Bin, counted_by_lot: Mapping[int, int]) -> None:
    """A lot that is counted again replaces its earlier count."""
    _refuse_closed(stocktake)
    if bin_.store_id != stocktake.store_id:
        raise InputError("bin", Text("That bin is in another store."))
    counts, on_books = counts_of(plant, stocktake), balances(plant, counted_by_lot)
    for lot_id, counted in counted_by_lot.items():
        spot = lot_id, bin_.id
        values: dict[str, Any] = {
            "counted": check_quantity(counted, get_lot(plant, lot_id).on_roll, least=0),
            "expected": on_books.get(spot, 0),
            "counted_at": plant.now,
        }
        if spot in counts:
            counts[spot].sqlmodel_update(values)
        else:
            plant.add(StocktakeCount(stocktake_id=stocktake.id, lot_id=lot_id, bin_id=bin_.id, **values))


def differences(plant: Plant, stocktake: Stocktake) -> list[Difference]:
    """The counts that did not agree with the books."""
    counts = {spot: count for spot, count in counts_of(plant, stocktake).items() if count.counted != count.expected}
    on_books = balances(plant, (lot_id for lot_id, _bin_id in counts))
    recounts = (
        select(MovementLine.lot_id, MovementLine.bin_id, func.max(Movement.at))
        .join(Movement)
        .where(Movement.kind == MovementKind.COUNT, Movement.at >= stocktake.started_at)
        .group_by(col(MovementLine.lot_id), col(MovementLine.bin_id))
    )
    recounted_at = {(lot_id, bin_id): at for lot_id, bin_id, at in plant.session.exec(recounts)}
    return [
        Difference(count, on_books.get(spot, 0), recounted_at.get(spot, count.counted_at) > count.counted_at)
        for spot, count in counts.items()
    ]


@action(STOREKEEPERS)
def post_differences(plant: Plant, stocktake: Stocktake) -> int:
    """Closes the stocktake and returns how many balances it changed. Lots that were not counted stay as they are."""
    _refuse_closed(stocktake)
    by_belt: dict[str, list[Line]] = defaultdict(list)
    for difference in differences(plant, stocktake):
        count = difference.count
        if difference.after < 0:
            message = Text("More of lot {lot} has gone out than was counted. Count it again.", lot=count.lot.code)
            raise ConflictError("stocktake", message)
        if difference.change:
            by_belt[count.lot.belt].append(Line(count.lot_id, count.bin_id, difference.change))
    for belt, lines in by_belt.items():
        post(plant, MovementKind.COUNT, belt, lines, _("Stocktake"))
    stocktake.closed_at, stocktake.posted = plant.now, True
    return sum(map(len, by_belt.values()))


@action(STOREKEEPERS)
def abandon(plant: Plant, stocktake: Stocktake) -> None:
    _refuse_closed(stocktake)
    stocktake.closed_at = plant.now
