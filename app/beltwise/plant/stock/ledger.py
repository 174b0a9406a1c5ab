"""The one place where stock changes: append a movement, unless a balance would go below nothing."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from sqlalchemy.orm import selectinload
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant import validate
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.holdings import Selection, Spot, balances
from beltwise.plant.stock.wording import amount, place_name
from beltwise.records.base import LARGEST_ID, related
from beltwise.records.register import Drive
from beltwise.records.stock import Lot, Movement, MovementKind, MovementLine
from beltwise.records.stores import Bin, Store
from beltwise.words import ConflictError, InputError, NotFoundError, Text

MOST_BELTS = 100_000
LONGEST_ROLL_MM = 10_000_000
NOTE_LENGTH = 500


class Line(NamedTuple):
    lot_id: int
    bin_id: int
    change: int
    order_id: int | None = None


def check_quantity(quantity: int | None, on_roll: bool, *, least: int = 1, field: str = "quantity") -> int:
    most = LONGEST_ROLL_MM if on_roll else MOST_BELTS
    if quantity is None or not least <= quantity <= most:
        message = Text(
            "Give a quantity from {least} to {most}.", least=amount(least, on_roll), most=amount(most, on_roll)
        )
        raise InputError(field, message)
    return quantity


def post(
    plant: Plant,
    kind: MovementKind,
    belt: str,
    lines: Sequence[Line],
    note: str | None = "",
    *,
    drive: Drive | None = None,
    reverses: Movement | None = None,
    import_key: str | None = None,
) -> Movement:
    """For use inside an action, which holds the plant's write lock: nothing can change between check and write."""
    changes: Counter[Spot] = Counter()
    for line in lines:
        changes[line.lot_id, line.bin_id] += line.change
    on_shelf = balances(plant, (line.lot_id for line in lines))
    for spot, change in changes.items():
        _check_change(plant, spot, change, on_shelf.get(spot, 0))
    return plant.add(
        Movement(
            kind=kind,
            belt=belt,
            at=plant.now,
            recorded_by=plant.actor.name,
            note=validate.line("note", note, longest=NOTE_LENGTH),
            drive_id=drive.id if drive else None,
            reverses_id=reverses.id if reverses else None,
            import_key=import_key,
            lines=[MovementLine(**line._asdict()) for line in lines],
        )
    )


def _check_change(plant: Plant, spot: Spot, change: int, on_shelf: int) -> None:
    bin_ = plant.get(Bin, spot[1], "bin")
    if change > 0 and bin_.store.archived_at:
        raise ConflictError("store", Text("{store} is archived. Restore it first.", store=bin_.store.name))
    if on_shelf + change < 0:
        lot = plant.get(Lot, spot[0])
        message = Text(
            "Lot {lot} has only {there} left in {place}, so {wanted} cannot come out.",
            lot=lot.code,
            there=amount(on_shelf, lot.on_roll),
            place=place_name(bin_.store.name, bin_.name),
            wanted=amount(-change, lot.on_roll),
        )
        raise ConflictError("quantity", message)


def still_out(plant: Plant, lot_id: int) -> int:
    """How much of the lot has been issued and not returned."""
    query = (
        select(MovementLine.change)
        .join(Movement)
        .where(MovementLine.lot_id == lot_id, col(Movement.kind).in_([MovementKind.ISSUE, MovementKind.RETURN]))
    )
    return -sum(plant.all(query.execution_options(all_sites=True)))


@action(STOREKEEPERS)
def reverse(plant: Plant, movement: Movement, note: str | None = "") -> Movement:
    if movement.reverses_id is not None:
        raise ConflictError("movement", Text("A reversal cannot be reversed. Record the movement again."))
    if reversed_ids(plant, [movement]):
        raise ConflictError("movement", Text("This movement has been reversed already."))
    own = select(MovementLine).where(MovementLine.movement_id == movement.id).order_by(col(MovementLine.id).desc())
    lines = plant.all(own.execution_options(all_sites=True))
    opposite = [Line(line.lot_id, line.bin_id, -line.change, line.order_id) for line in lines]
    reversal = post(plant, movement.kind, movement.belt, opposite, note, drive=movement.drive, reverses=movement)
    if any(still_out(plant, line.lot_id) < 0 for line in lines):
        raise ConflictError(
            "movement", Text("Some of these belts have been returned since. Reverse that return first.")
        )
    return reversal


def reversed_ids(plant: Plant, among: Sequence[Movement]) -> set[int | None]:
    undoing = select(col(Movement.reverses_id)).where(col(Movement.reverses_id).in_([each.id for each in among]))
    return set(plant.all(undoing))


def movements(
    plant: Plant, selection: Selection | None = None, kind: MovementKind | None = None, since: datetime | None = None
) -> SelectOfScalar[Movement]:
    """Newest first, with their lines. A movement is seen by whoever can see one of its bins."""
    selection = selection or Selection()
    lines = select(MovementLine.movement_id)
    if selection.store_id is not None:
        lines = lines.join(Bin).where(Bin.store_id == selection.store_id)
    if selection.bin_id is not None:
        lines = lines.where(MovementLine.bin_id == selection.bin_id)
    if selection.lot_ids is not None:
        lines = lines.where(col(MovementLine.lot_id).in_(selection.lot_ids))
    with_lines = selectinload(related(Movement.lines))
    query = select(Movement).options(
        with_lines.joinedload(related(MovementLine.lot)),
        with_lines.joinedload(related(MovementLine.bin)).joinedload(related(Bin.store)).joinedload(related(Store.site)),
        selectinload(related(Movement.drive)).joinedload(related(Drive.machine)),
    )
    if lines.whereclause is not None or plant.actor.site_ids is not None:
        query = query.where(col(Movement.id).in_(lines))
    if selection.belts is not None:
        query = query.where(col(Movement.belt).in_(selection.belts))
    if kind is not None:
        query = query.where(Movement.kind == kind)
    if since is not None:
        query = query.where(Movement.at >= since)
    return query.order_by(col(Movement.id).desc())


def get_movement(plant: Plant, movement_id: int) -> Movement:
    found = plant.first(movements(plant).where(Movement.id == min(movement_id, LARGEST_ID)))
    if found is None:
        raise NotFoundError(Text("There is no such record, or it belongs to a site that you cannot see."))
    return found
