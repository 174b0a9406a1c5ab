"""A lot's page, and the forms that receive, describe and move it."""

from dataclasses import asdict

from flask import Blueprint, abort, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import read_belt
from beltwise.plant import machines
from beltwise.plant.access import EVERYONE, STAFF, STOREKEEPERS
from beltwise.plant.context import Plant
from beltwise.plant.stock import ledger, lots, moving, orders
from beltwise.plant.stock.holdings import Selection, holdings
from beltwise.plant.stock.keeping import keeping_of
from beltwise.plant.stock.sizes import SIZED_FAMILIES, Size
from beltwise.plant.stock.wording import KIND_NAMES, amount
from beltwise.records.register import Drive
from beltwise.records.stock import Lot, MovementKind, Order
from beltwise.records.stores import Bin
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, return_url
from beltwise.web.current import current_plant
from beltwise.web.forms import Done, page, submit
from beltwise.web.stock.forms import LotForm, MoveForm, ReceiveForm, RollMoveForm
from beltwise.words import InputError, Text, _

blueprint = Blueprint("lots", __name__, url_prefix="/stock")
MOVEMENTS_SHOWN = 10
_TITLES = {
    MovementKind.ISSUE: Text("Issue"),
    MovementKind.RETURN: Text("Return unused"),
    MovementKind.TRANSFER: Text("Move"),
    MovementKind.COUNT: Text("Count"),
    MovementKind.SCRAP: Text("Scrap"),
}


@blueprint.get("/lots/<int:lot_id>")
@allow(EVERYONE)
def show(lot_id: int) -> Response:
    plant = current_plant()
    lot, selection = lots.get_lot(plant, lot_id), Selection(lot_ids=[lot_id])
    recent = plant.all(ledger.movements(plant, selection).limit(MOVEMENTS_SHOWN))
    return page(
        "stock/lot.html",
        lot=lot,
        read_as=read_belt(lot.belt).read_as,
        keeping=list(keeping_of(plant, holdings(plant, selection), whole_record=True).values()),
        last_bin_id=next(line.bin_id for line in recent[0].lines if line.lot_id == lot.id),
        still_out=ledger.still_out(plant, lot.id),
        movements=recent,
        reversed_ids=ledger.reversed_ids(plant, recent),
    )


def _like(plant: Plant) -> dict[str, object]:
    """What the address says of a delivery: its bin, its belt, its order, or a lot that it is like."""
    known: dict[str, object] = {"belt": request.args.get("belt")}
    if lot_id := number_argument("lot"):
        described = asdict(lots.details_of(lots.get_lot(plant, lot_id)))
        known |= {name: described[name] for name in ("belt", "maker", *Size._fields, "cost", "supplier")}
    if order_id := number_argument("order"):
        order = plant.get(Order, order_id)
        known |= {"belt": order.belt, "store": order.store_id, "supplier": order.supplier}
        known |= Size.of(order)._asdict()
        known["roll" if order.on_roll else "quantity"] = orders.awaiting(plant, order).get(order.id)
    if bin_id := number_argument("bin"):
        bin_ = plant.get(Bin, bin_id)
        known |= {"store": bin_.store_id, "bin": bin_.name}
    return {"store": number_argument("store")} | known


@blueprint.route("/receive", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def receive() -> Response:
    plant = current_plant()
    form = ReceiveForm(data=_like(plant))
    form.offer_places(plant)

    def save() -> Done:
        on_roll = form.roll.data is not None
        if on_roll and form.quantity.data is not None:
            raise InputError("roll", Text("Give a number of belts or a length on a roll, not both."))
        quantity, bin_ = form.roll.data if on_roll else form.quantity.data, form.chosen_bin(plant)
        movement = lots.receive(
            plant,
            form.details(form.belt.data or "", on_roll=on_roll),
            bin_,
            quantity,
            form.note.data,
            modules=form.module.data or (),
            arrived_cold=form.arrived_cold.data,
        )
        words = {"amount": amount(quantity, on_roll), "belt": movement.belt, "how": read_belt(movement.belt).read_as}
        return Done(url_for("stores.bin", bin_id=bin_.id), _("Received {amount} of {belt}. {how}.", **words))

    return submit(form, save) or page("stock/receive.html", form=form)


@blueprint.route("/lots/<int:lot_id>/edit", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def edit(lot_id: int) -> Response:
    plant = current_plant()
    lot = lots.get_lot(plant, lot_id)
    form = LotForm(obj=lot)

    def save() -> Done:
        lots.correct_lot(plant, lot, form.details(lot.belt, module=form.module.data), form.version.data)
        return Done(url_for(".show", lot_id=lot.id), _("Saved."))

    sized = read_belt(lot.belt).family in SIZED_FAMILIES
    return submit(form, save) or page("stock/lot_edit.html", form=form, lot=lot, sized=sized)


def _drive_for(plant: Plant, tag: str | None, lot: Lot) -> Drive | None:
    """The machine's drive that takes this belt, or else its first."""
    if not tag:
        return None
    machine = machines.find_machine(plant, tag)
    if machine is None or not machine.active_drives:
        raise InputError("tag", Text("No machine with a drive has the tag “{tag}”.", tag=tag))
    return max(machine.active_drives, key=lambda drive: drive.belt == lot.belt)


def _carry_out(plant: Plant, kind: MovementKind, form: MoveForm, lot: Lot, bin_: Bin) -> None:
    source, quantity, note = moving.Source.of(lot, bin_), form.quantity.data, form.note.data
    match kind:
        case MovementKind.ISSUE:
            moving.issue(plant, source, quantity, note, _drive_for(plant, form.tag.data, lot))
        case MovementKind.RETURN:
            moving.return_unused(plant, source, quantity, bin_, note)
        case MovementKind.TRANSFER:
            moving.transfer(plant, source, quantity, form.chosen_bin(plant), note)
        case MovementKind.COUNT:
            moving.count(plant, source, quantity, bin_, note)
        case _:
            moving.scrap(plant, source, quantity, note)


@blueprint.route("/lots/<int:lot_id>/bins/<int:bin_id>/<kind>", methods=["GET", "POST"])
@allow(STAFF)
def move(lot_id: int, bin_id: int, kind: str) -> Response:
    plant = current_plant()
    chosen = next((each for each in _TITLES if each == kind), None) or abort(404)
    plant.require(STAFF if chosen in (MovementKind.ISSUE, MovementKind.RETURN) else STOREKEEPERS)
    lot, bin_ = lots.get_lot(plant, lot_id), plant.get(Bin, bin_id)
    form = (RollMoveForm if lot.on_roll else MoveForm)(data={"store": bin_.store_id})
    if chosen is MovementKind.TRANSFER:
        form.offer_places(plant)
    else:
        del form["store"], form["bin"]
    if chosen is not MovementKind.ISSUE:
        del form["tag"]
    back = return_url(url_for(".show", lot_id=lot.id))

    def save() -> Done:
        _carry_out(plant, chosen, form, lot, bin_)
        words = {"done": KIND_NAMES[chosen], "amount": amount(form.quantity.data, lot.on_roll), "belt": lot.belt}
        return Done(back, _("{done}: {amount} of {belt}.", **words))

    if done := submit(form, save):
        return done
    here = keeping_of(plant, holdings(plant, Selection(bin_id=bin_.id, lot_ids=[lot.id]))).get((lot.id, bin_.id))
    return page(
        "stock/move.html", form=form, kind=chosen, title=_TITLES[chosen], lot=lot, bin=bin_, keeping=here, back=back
    )
