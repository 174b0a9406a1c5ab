"""The stock ledger."""

from dataclasses import fields
from datetime import datetime

from pydantic import ConfigDict, Field

from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, post
from beltwise.api.shapes import OMITTED, ById, Day, Flag, Given, Id, Name, Number, Shown, Whole, Words
from beltwise.engineering import read_belt
from beltwise.plant import stores
from beltwise.plant.access import STAFF, STOREKEEPERS
from beltwise.plant.context import Plant
from beltwise.plant.stock import by_name, ledger
from beltwise.plant.stock.holdings import Selection
from beltwise.plant.stock.lots import LotDetails
from beltwise.plant.stock.sizes import Size
from beltwise.records.register import Drive
from beltwise.records.stock import Movement, MovementKind, MovementLine
from beltwise.words import InputError, Text

_ALWAYS = {"kind", "belt", "quantity", "store", "bin", "on_roll", "note", "maker", "module", "used"}
_OF_A_NEW_LOT = {"made_on", "received_on", "cost", "supplier", *Size._fields}
_ALSO = {
    MovementKind.RECEIVE: {*_OF_A_NEW_LOT, "modules", "arrived_cold"},
    MovementKind.ISSUE: {"lot", "drive_id"},
    MovementKind.RETURN: {"lot"},
    MovementKind.TRANSFER: {"lot", "to_store", "to_bin"},
    MovementKind.COUNT: {"lot"},
    MovementKind.SCRAP: {"lot"},
}


class StockFilter(Given):
    belt: Name = Field(OMITTED, description="In any spelling.")
    store: Name = Field(OMITTED, description="Its name, in any letter case.")

    def selection(self, plant: Plant) -> Selection:
        belts = [read_belt(self.belt).code] if self.belt else None
        return Selection(belts, stores.known_store(plant, self.store).id if self.store else None)


class MovementFilter(StockFilter, Listing):
    kind: MovementKind = OMITTED


class NewMovement(Given):
    model_config = ConfigDict(
        json_schema_extra={"examples": [{"kind": "receive", "belt": "B59", "quantity": 4, "store": "Main store"}]}
    )

    kind: MovementKind
    belt: Name = Field(description="In any spelling: `B-59` and `b 59` are one item.")
    quantity: Whole = Field(description="Belts, or millimetres with `on_roll`. For a count, how many are there.")
    store: Name = Field(description="Its name, in any letter case.")
    bin: Name | None = None
    on_roll: Flag | None = Field(None, description="Flat or round belting that is held by length.")
    note: str | None = None
    lot: Name | None = Field(None, description="A lot's code, to move that lot and no other.")
    maker: str | None = Field(None, description="Describes belts that come in, and narrows those that go out.")
    module: Whole | None = Field(None, description="Like `maker`.")
    used: Flag | None = Field(None, description="Like `maker`. A return of used belts is recorded as a receipt.")
    modules: list[Whole] | None = Field(None, description="Receive: one module for each belt.")
    made_on: Day | None = Field(None, description="Receive.")
    received_on: Day | None = Field(None, description="Receive: today by default.")
    cost: Number | None = Field(None, description="Receive: of one belt, or of one metre.")
    supplier: str | None = Field(None, description="Receive.")
    width_mm: Number | None = Field(None, description="Receive: for flat and metal belts.")
    length_mm: Number | None = Field(None, description="Receive: for endless flat, round and metal belts.")
    thickness_mm: Number | None = Field(None, description="Receive: for metal belts.")
    alloy: str | None = Field(None, description="Receive: for metal belts.")
    arrived_cold: Flag | None = Field(None, description="Receive: the belts must warm up before they are fitted.")
    drive_id: Id | None = Field(None, description="Issue: the drive that the belts are for.")
    to_store: Name | None = Field(None, description="Transfer.")
    to_bin: Name | None = Field(None, description="Transfer.")


class Reversal(Given):
    note: str | None = None


class MovementLineView(Shown):
    lot_id: int
    lot: str
    store: str
    bin: Words
    maker: Words
    module: int | None
    change: int


class MovementView(Shown):
    collection = "stock/movements"

    id: int
    kind: MovementKind = Field(description="A reversal has the kind of the movement that it undoes.")
    belt: str
    quantity: int = Field(description="How much moved. For a count, the size of the correction.")
    change: int = Field(description="What it added to the stock, or took from it.")
    on_roll: bool
    store: str
    at: datetime
    recorded_by: Words
    note: Words
    drive_id: int | None
    reverses_id: int | None
    lines: list[MovementLineView]


class PostedMovement(MovementView):
    warnings: list[str] = Field(description="For people: an unmatched set, an expired lot, a new store.")


def _line(line: MovementLine) -> MovementLineView:
    place = {"store": line.bin.store.name, "bin": line.bin.name}
    return MovementLineView.of(line, lot=line.lot.code, maker=line.lot.maker, module=line.lot.module, **place)


def _shown(movement: Movement) -> MovementView:
    changes = [line.change for line in movement.lines]
    added = sum(change for change in changes if change > 0)
    return MovementView.of(
        movement,
        quantity=max(added, added - sum(changes)),
        change=sum(changes),
        on_roll=movement.lines[0].lot.on_roll,
        store=movement.lines[0].bin.store.name,
        drive_id=movement.drive.id if movement.drive else None,
        lines=[_line(line) for line in movement.lines],
    )


@get("/stock/movements")
def list_movements(plant: Plant, query: MovementFilter) -> Page[MovementView]:
    """List the ledger, oldest first."""
    found = ledger.movements(plant, query.selection(plant), query.kind)
    return listed(plant, query, found, [Movement.at], lambda rows: map(_shown, rows))


@post("/stock/movements", STAFF)
def add_movement(plant: Plant, body: NewMovement) -> PostedMovement:
    """Receive, issue, return, transfer, count or scrap belts.

    Where stock is short, the answer is 409 and says what is there. With no `lot`, an issue takes the oldest matched
    set in the store, or else the oldest belts. A store or bin that belts come into is created if it is new.
    Fitters and planners may only issue and return.
    """
    given = body.model_dump(exclude_none=True)
    for name in sorted(given.keys() - _ALWAYS - _ALSO[body.kind]):
        raise InputError(name, Text("This field does not apply to a movement of the kind “{kind}”.", kind=body.kind))
    details = LotDetails(**{each.name: given[each.name] for each in fields(LotDetails) if each.name in given})
    drive = plant.get(Drive, body.drive_id, "drive_id") if body.drive_id else None
    asked = {each.name: given[each.name] for each in fields(by_name.Request) if each.name in given}
    moved = by_name.move(plant, by_name.Request(details=details, drive=drive, **asked))
    return PostedMovement.of(_shown(moved.movement), warnings=[str(warning) for warning in moved.warnings])


@get("/stock/movements/<int:id>")
def get_movement(plant: Plant, path: ById) -> MovementView:
    """Read a movement."""
    return _shown(ledger.get_movement(plant, path.id))


@post("/stock/movements/<int:id>/reversal", STOREKEEPERS)
def reverse_movement(plant: Plant, path: ById, body: Reversal) -> MovementView:
    """Undo a movement by recording its opposite."""
    return _shown(ledger.reverse(plant, ledger.get_movement(plant, path.id), body.note))
