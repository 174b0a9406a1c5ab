"""Receiving belts: each delivery becomes a lot, or one lot for each module in it."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import asdict, dataclass, fields, replace
from datetime import date

from sqlmodel import col, select

from beltwise.engineering import read_belt
from beltwise.engineering.spec import INPUTS
from beltwise.plant import labels, validate
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action, expect_version
from beltwise.plant.stock import orders
from beltwise.plant.stock.ledger import Line, check_quantity, post
from beltwise.plant.stock.sizes import CUT_FAMILIES, Size
from beltwise.records.stock import Lot, Movement, MovementKind, MovementLine
from beltwise.records.stores import Bin
from beltwise.words import InputError, NotFoundError, Text

DEAREST = 10_000_000


@dataclass(frozen=True)
class LotDetails:
    belt: str
    maker: str = ""
    module: int | None = None
    used: bool = False
    on_roll: bool = False
    width_mm: float | None = None
    length_mm: float | None = None
    thickness_mm: float | None = None
    alloy: str | None = None
    made_on: date | None = None
    received_on: date | None = None
    cost: float | None = None
    supplier: str = ""


def checked_details(details: LotDetails, today: date) -> LotDetails:
    """The details as they will be stored: the belt spelt one way, and received today unless it says otherwise."""
    belt = read_belt(details.belt or "")
    if details.on_roll and belt.family not in CUT_FAMILIES:
        raise InputError(
            "unit", Text("{belt} comes as whole belts. Only flat and round belting is held by length.", belt=belt.code)
        )
    modules = INPUTS["modules"]
    validate.within("module", details.module, modules.low, modules.high)
    validate.within("cost", details.cost, 0, DEAREST)
    received_on = details.received_on or today
    validate.not_in_future("received_on", received_on, today)
    validate.not_in_future("made_on", details.made_on, today)
    if details.made_on and details.made_on > received_on:
        raise InputError("made_on", Text("Belts cannot be made after they were received."))
    return replace(
        details,
        belt=belt.code,
        maker=validate.line("maker", details.maker, longest=60),
        supplier=validate.line("supplier", details.supplier, longest=100),
        received_on=received_on,
        **Size.of(details).checked(belt.family, details.on_roll)._asdict(),
    )


def by_module(modules: Sequence[int], quantity: int) -> dict[int | None, int]:
    """How many belts have each module, from one module for them all or one for each."""
    if len(modules) > 1 and len(modules) != quantity:
        message = Text(
            "Give one module for all the belts, or one for each: there are {modules} for {belts}.",
            modules=len(modules),
            belts=quantity,
        )
        raise InputError("module", message)
    return dict(Counter(modules).items()) if len(modules) > 1 else {next(iter(modules), None): quantity}


def details_of(lot: Lot) -> LotDetails:
    return LotDetails(**{field.name: getattr(lot, field.name) for field in fields(LotDetails)})


def new_lot(plant: Plant, details: LotDetails, bin_: Bin, code: str | None = None) -> Lot:
    """For use inside an action, which then posts what the lot holds."""
    details = checked_details(details, plant.today(bin_.store.site))
    return plant.add(Lot(code=code or labels.unused_codes(plant, 1)[0], **asdict(details)))


@action(STOREKEEPERS)
def receive(
    plant: Plant,
    details: LotDetails,
    bin_: Bin,
    quantity: int | None,
    note: str | None = "",
    *,
    modules: Sequence[int] = (),
    arrived_cold: bool = False,
) -> Movement:
    """New belts are set against the oldest open orders."""
    quantity = check_quantity(quantity, details.on_roll)
    counts = by_module(modules, quantity) if modules else {details.module: quantity}
    lots = [(new_lot(plant, replace(details, module=module), bin_), count) for module, count in counts.items()]
    awaited = {} if details.used else orders.awaiting(plant, lots[0][0])
    lines = []
    for lot, count in lots:
        lot.arrived_cold_at = plant.now if arrived_cold else None
        for order_id, outstanding in awaited.items():
            if filled := min(count, outstanding):
                lines.append(Line(lot.id, bin_.id, filled, order_id))
                awaited[order_id], count = outstanding - filled, count - filled
        if count:
            lines.append(Line(lot.id, bin_.id, count))
    return post(plant, MovementKind.RECEIVE, lots[0][0].belt, lines, note)


@action(STOREKEEPERS)
def correct_lot(plant: Plant, lot: Lot, details: LotDetails, version: int | None = None) -> None:
    """Fills in or corrects what is known of a lot. Its belt and unit stay: for those, reverse the receipt."""
    expect_version(lot, version)
    details = replace(details, belt=lot.belt, on_roll=lot.on_roll, received_on=details.received_on or lot.received_on)
    lot.sqlmodel_update(asdict(checked_details(details, max(plant.today(), lot.received_on))))


def lots_numbered(plant: Plant, lot_ids: Collection[int]) -> list[Lot]:
    """By belt, then as they came in. The ids must come from rows that the actor may see."""
    return plant.all(select(Lot).where(col(Lot.id).in_(lot_ids)).order_by(col(Lot.belt), col(Lot.id)))


def is_visible(plant: Plant, lot: Lot) -> bool:
    """A lot is seen by whoever can see a bin that it has been in."""
    return plant.first(select(MovementLine.id).where(MovementLine.lot_id == lot.id)) is not None


def get_lot(plant: Plant, lot_id: int) -> Lot:
    lot = plant.get(Lot, lot_id)
    if not is_visible(plant, lot):
        raise NotFoundError(Text("There is no such record, or it belongs to a site that you cannot see."))
    return lot
