"""What is on the shelf: balances, lots, and the sets that they make for a drive."""

from dataclasses import replace
from datetime import date, datetime

from pydantic import Field
from sqlmodel import col, select

from beltwise.api.editing import Changes, changes_to
from beltwise.api.paging import Items, Listing, Page, Paging, listed, page_of
from beltwise.api.routes.movements import StockFilter
from beltwise.api.routing import get, patch
from beltwise.api.shapes import OMITTED, ById, Day, Flag, Number, Shown, Whole, Words
from beltwise.plant import changes
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant
from beltwise.plant.stock import lots, offer_sets
from beltwise.plant.stock.holdings import holdings
from beltwise.plant.stock.keeping import keeping_of
from beltwise.records.register import Drive
from beltwise.records.stock import Lot, Movement, MovementLine
from beltwise.records.stores import Bin


class BalanceFilter(StockFilter, Paging):
    pass


class LotFilter(StockFilter, Listing):
    pass


class LotChanges(Changes):
    maker: str | None = None
    module: Whole | None = None
    used: Flag = OMITTED
    width_mm: Number | None = None
    length_mm: Number | None = None
    thickness_mm: Number | None = None
    alloy: str | None = None
    made_on: Day | None = None
    received_on: Day = OMITTED
    cost: Number | None = None
    supplier: str | None = None


class _Belts(Shown):
    belt: str
    maker: Words
    module: int | None
    used: bool
    on_roll: bool = Field(description="Its quantities are then millimetres.")
    width_mm: float | None
    length_mm: float | None
    thickness_mm: float | None
    alloy: str | None
    made_on: date | None
    received_on: date


class LotView(_Belts):
    id: int
    code: str
    cost: float | None
    supplier: Words
    version: int
    updated_at: datetime


class BalanceView(_Belts):
    """One lot in one bin."""

    quantity: int
    reserved: int
    store: str
    store_id: int
    bin: Words
    lot: str
    lot_id: int
    expires_on: date | None = Field(description="An estimate, for rubber belts.")


class SpareSetView(Shown):
    stock_set: str = Field(description="Send this with a new installation to take the set from stock.")
    title: str
    belt: str
    maker: Words
    modules: list[int]
    used: bool
    equivalent: bool = Field(description="A near equivalent of the drive's belt, not the same item.")
    expired: bool
    warnings: list[str]


@get("/stock/balances")
def list_balances(plant: Plant, query: BalanceFilter) -> Page[BalanceView]:
    """List what is on the shelf, by lot and bin.

    To follow changes, ask for the movements since this list's `as_of`.
    """
    as_of = changes.complete_until(plant, [Movement.at])
    later = [holding for holding in holdings(plant, query.selection(plant)) if holding.spot > query.after]
    shelf = sorted(later, key=lambda holding: holding.spot)[: query.limit]
    keeping = keeping_of(plant, shelf)
    shown = (BalanceView.of(each, lot=each.code, expires_on=keeping[each.spot].expires_on) for each in shelf)
    return page_of(shown, shelf[-1].spot if len(later) > len(shelf) else None, as_of)


@get("/stock/lots")
def list_lots(plant: Plant, query: LotFilter) -> Page[LotView]:
    """List lots, with those that are used up."""
    selection = query.selection(plant)
    lines = select(MovementLine).join(Bin)
    seen = changes.matching(lines, (Bin.store_id, selection.store_id)).with_only_columns(col(MovementLine.lot_id))
    found = select(Lot).where(col(Lot.id).in_(seen), *(Lot.belt == belt for belt in selection.belts or ()))
    return listed(plant, query, found, [Lot.updated_at], lambda rows: map(LotView.of, rows))


@get("/stock/lots/<int:id>")
def get_lot(plant: Plant, path: ById) -> LotView:
    """Read a lot."""
    return LotView.of(lots.get_lot(plant, path.id))


@patch("/stock/lots/<int:id>", STOREKEEPERS)
def change_lot(plant: Plant, path: ById, body: LotChanges) -> LotView:
    """Fill in or correct what is known of a lot."""
    lot = lots.get_lot(plant, path.id)
    lots.correct_lot(plant, lot, replace(lots.details_of(lot), **changes_to(LotView.of(lot), body)))
    return LotView.of(lot)


@get("/drives/<int:id>/spare-sets")
def list_spare_sets(plant: Plant, path: ById) -> Items[SpareSetView]:
    """List the matched sets in stock for a drive, the best first."""
    return Items[SpareSetView](
        items=[
            SpareSetView.of(offer, stock_set=offer.token, warnings=[str(each) for each in offer.warnings])
            for offer in offer_sets(plant, plant.get(Drive, path.id))
        ]
    )
