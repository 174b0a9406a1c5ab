"""Issue, return, transfer, count and scrap. Each works on a selection of one belt: a lot, a bin or a whole store."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from sqlmodel import col, func, select

from beltwise.engineering import read_belt
from beltwise.engineering.stock.picker import SetRule, pick_set, take_oldest
from beltwise.engineering.v.sets import module_limit
from beltwise.plant.access import STAFF, STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.holdings import Holding, Selection, Share, balances, holdings, piles_of
from beltwise.plant.stock.keeping import keeping_of
from beltwise.plant.stock.ledger import Line, check_quantity, post, still_out
from beltwise.plant.stock.lots import LotDetails, new_lot
from beltwise.plant.stock.reservations import draw_down
from beltwise.plant.stock.wording import amount
from beltwise.records.register import Drive
from beltwise.records.stock import Lot, Movement, MovementKind, MovementLine
from beltwise.records.stores import Bin, Store
from beltwise.words import ConflictError, InputError, Text

LARGEST_SET = 24


@dataclass(frozen=True)
class Source:
    """Where belts are taken from. A `lot`, `bin`, `maker` or `module` narrows it."""

    belt: str
    store: Store
    on_roll: bool = False
    bin: Bin | None = None
    lot: Lot | None = None
    maker: str | None = None
    module: int | None = None
    used: bool | None = None

    @classmethod
    def of(cls, lot: Lot, bin_: Bin) -> "Source":
        return cls(lot.belt, bin_.store, lot.on_roll, bin_, lot)

    @property
    def code(self) -> str:
        return read_belt(self.belt).code

    def shelf(self, plant: Plant, drive: Drive | None = None) -> list[Holding]:
        selection = Selection(
            belts=[self.code],
            store_id=self.store.id,
            bin_id=self.bin.id if self.bin else None,
            lot_ids=[self.lot.id] if self.lot else None,
            on_roll=self.on_roll,
            module=self.module,
            used=self.used,
            maker=self.maker,
        )
        return holdings(plant, selection, for_drive_id=drive.id if drive else None)


@dataclass(frozen=True)
class Issued:
    movement: Movement
    warnings: list[Text]


def _refuse_short(source: Source, shelf: Sequence[Holding], quantity: int) -> None:
    # A length is cut in one piece, so only the longest roll counts.
    free = max((each.free for each in shelf), default=0) if source.on_roll else sum(each.free for each in shelf)
    if quantity <= free:
        return
    words = {"belt": source.code, "store": source.store.name}
    words |= {"wanted": amount(quantity, source.on_roll), "free": amount(free, source.on_roll)}
    if reserved := sum(each.quantity - each.free for each in shelf):
        message = Text(
            "Not enough {belt} in {store}: {wanted} asked for, {free} free, and {reserved} reserved for jobs.",
            reserved=amount(reserved, source.on_roll),
            **words,
        )
    else:
        message = Text("Not enough {belt} in {store}: {wanted} asked for, {free} there.", **words)
    raise ConflictError("quantity", message)


def _oldest(source: Source, shelf: Sequence[Holding], quantity: int) -> list[Share]:
    _refuse_short(source, shelf, quantity)
    if source.on_roll:
        return [(next(roll for roll in shelf if roll.free >= quantity), quantity)]
    return [(shelf[take.pile.key], take.quantity) for take in take_oldest(piles_of(shelf), quantity)]


def _out(shares: Sequence[Share]) -> list[Line]:
    return [Line(*holding.spot, -quantity) for holding, quantity in shares]


@action(STAFF)
def issue(
    plant: Plant, source: Source, quantity: int | None, note: str | None = "", drive: Drive | None = None
) -> Issued:
    """Takes the oldest matched set of that size where there is one, and else the oldest belts, with a warning."""
    quantity = check_quantity(quantity, source.on_roll)
    shelf = source.shelf(plant, drive)
    shares, warnings = _oldest(source, shelf, quantity), []
    if not source.on_roll and quantity <= LARGEST_SET:
        if picked := pick_set(piles_of(shelf), SetRule(quantity, module_limit(read_belt(source.belt)))):
            shares = [(shelf[take.pile.key], take.quantity) for take in picked.takes]
        else:
            warnings.append(Text("These belts are not a matched set. Do not fit them to one drive."))
    for keeping in keeping_of(plant, [holding for holding, _ in shares]).values():
        warnings += [warning for warning in keeping.warnings() if warning not in warnings]
    if drive:
        draw_down(plant, drive, shares)
    return Issued(post(plant, MovementKind.ISSUE, source.code, _out(shares), note, drive=drive), warnings)


@action(STOREKEEPERS)
def scrap(plant: Plant, source: Source, quantity: int | None, note: str | None = "") -> Movement:
    """Free belts go first, but a reservation does not keep a ruined belt on the books."""
    quantity = check_quantity(quantity, source.on_roll)
    shelf = source.shelf(plant)
    if quantity > sum(holding.free for holding in shelf):
        shelf = [holding._replace(reserved=0) for holding in shelf]
    return post(plant, MovementKind.SCRAP, source.code, _out(_oldest(source, shelf, quantity)), note)


@action(STOREKEEPERS)
def transfer(plant: Plant, source: Source, quantity: int | None, to: Bin, note: str | None = "") -> Movement:
    quantity = check_quantity(quantity, source.on_roll)
    if source.bin is not None and source.bin.id == to.id:
        raise InputError("to_bin", Text("The belts are in that place already."))
    shelf = [holding for holding in source.shelf(plant) if holding.bin_id != to.id]
    lines = [
        line
        for holding, moved in _oldest(source, shelf, quantity)
        for line in (Line(*holding.spot, -moved), Line(holding.lot_id, to.id, moved))
    ]
    return post(plant, MovementKind.TRANSFER, source.code, lines, note)


@action(STAFF)
def return_unused(plant: Plant, source: Source, quantity: int | None, to: Bin, note: str | None = "") -> Movement:
    """Puts back belts that were issued and never ran: those of the source's lot, or else the last that went out."""
    left = quantity = check_quantity(quantity, source.on_roll)
    lately_issued = (
        select(MovementLine.lot_id)
        .join(Movement)
        .join(Lot)
        .where(Movement.kind == MovementKind.ISSUE, Movement.belt == source.code, Lot.on_roll == source.on_roll)
        .group_by(col(MovementLine.lot_id))
        .order_by(func.max(MovementLine.id).desc())
    )
    lines = []
    for lot_id in [source.lot.id] if source.lot else plant.all(lately_issued):
        if left and (returned := min(left, still_out(plant, lot_id))):
            lines.append(Line(lot_id, to.id, returned))
            left -= returned
    if left:
        message = Text(
            "Only {out} went out and can come back. Receive belts off a machine as used belts.",
            out=amount(quantity - left, source.on_roll),
        )
        raise ConflictError("quantity", message)
    return post(plant, MovementKind.RETURN, source.code, lines, note)


@action(STAFF)
def return_used(plant: Plant, details: LotDetails, quantity: int | None, to: Bin, note: str | None = "") -> Movement:
    """Good belts off a machine make a lot of their own, kept for a used set. The ledger shows them as received."""
    quantity = check_quantity(quantity, details.on_roll)
    lot = new_lot(plant, replace(details, used=True), to)
    return post(plant, MovementKind.RECEIVE, lot.belt, [Line(lot.id, to.id, quantity)], note)


@action(STOREKEEPERS)
def count(plant: Plant, source: Source, counted: int | None, found_in: Bin, note: str | None = "") -> Movement:
    """Sets the source's balance to what was counted.

    With no lot named, missing belts come off the oldest lots, and extra ones make a new lot in `found_in`.
    """
    counted = check_quantity(counted, source.on_roll, least=0)
    if source.lot and source.bin:
        spot = source.lot.id, source.bin.id
        lines = [Line(*spot, counted - balances(plant, [source.lot.id]).get(spot, 0))]
        return post(plant, MovementKind.COUNT, source.code, lines, note)
    shelf = [holding._replace(reserved=0) for holding in source.shelf(plant)]
    extra = counted - sum(holding.quantity for holding in shelf)
    if extra < 0:
        lines = _out([(shelf[take.pile.key], take.quantity) for take in take_oldest(piles_of(shelf), -extra)])
    elif extra == 0 and shelf:
        lines = [Line(*shelf[0].spot, 0)]
    else:
        details = LotDetails(source.belt, source.maker or "", source.module, bool(source.used), source.on_roll)
        lines = [Line((source.lot or new_lot(plant, details, found_in)).id, found_in.id, extra)]
    return post(plant, MovementKind.COUNT, source.code, lines, note)


@action(STOREKEEPERS)
def set_store_archived(plant: Plant, store: Store, archived: bool) -> None:
    if archived and holdings(plant, Selection(store_id=store.id)):
        raise ConflictError("store", Text("{store} still holds belts. Move or scrap them first.", store=store.name))
    store.archived_at = (store.archived_at or plant.now) if archived else None
