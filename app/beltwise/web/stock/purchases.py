"""The purchase list, reorder levels, and what is on order."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import read_belt
from beltwise.plant import stores
from beltwise.plant.access import EVERYONE, STOREKEEPERS
from beltwise.plant.context import Plant
from beltwise.plant.paging import paged_list
from beltwise.plant.stock import orders, purchasing
from beltwise.plant.stock.cover import Survey
from beltwise.plant.stock.sizes import Size
from beltwise.printing.stock import purchase_document
from beltwise.records.stock import Order
from beltwise.records.stores import Store
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, page_number
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, LineField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.web.printed import document_response
from beltwise.web.stock.forms import SizeForm, quantity_field
from beltwise.words import Text, _, ngettext

blueprint = Blueprint("purchases", __name__, url_prefix="/stock/purchases")


class DeliveryForm(Form):
    store = ChoiceField(Text("Deliver to"))

    def __init__(self, plant: Plant, **sources: object) -> None:
        super().__init__(**sources)
        self.store.offer({store.id: store.name for store in stores.all_stores(plant)})

    def chosen_store(self, plant: Plant) -> Store:
        return plant.get(Store, self.store.data, "store") if self.store.data else stores.store_named(plant, None)


class OrderForm(DeliveryForm, SizeForm):
    belt = LineField(Text("Belt"), required=True)
    quantity = quantity_field(on_roll=False, required=True)
    supplier = LineField(Text("Supplier"))


class RollOrderForm(OrderForm):
    quantity = quantity_field(on_roll=True, required=True)


@blueprint.route("", methods=["GET", "POST"])
@allow(EVERYONE, writing=STOREKEEPERS)
def index() -> Response:
    plant = current_plant()
    form = DeliveryForm(plant)

    def save() -> Done:
        placed = purchasing.order_listed(plant, form.chosen_store(plant), request.form.getlist("item"))
        return Done(url_for(".on_order"), ngettext("{count} item is on order.", "{count} items are on order.", placed))

    if done := submit(form, save):
        return done
    found = (purchasing.levels if request.args.get("all") else purchasing.purchase_list)(Survey(plant))
    return page("stock/purchases.html", form=form, levels=paged_list(found, page_number()))


@blueprint.get("/print")
@allow(EVERYONE)
def printed() -> Response:
    return document_response(purchase_document(current_plant()), "purchase-list")


@blueprint.get("/orders")
@allow(EVERYONE)
def on_order() -> Response:
    plant = current_plant()
    return page("stock/orders.html", orders=paged_list(orders.open_orders(plant), page_number()), today=plant.today())


@blueprint.route("/orders/new", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def order() -> Response:
    """The address may give the `belt`, `quantity`, its size and `supplier`, and `roll` for a length."""
    plant, on_roll = current_plant(), bool(request.args.get("roll"))
    given = {name: request.args.get(name) for name in ("belt", "supplier", "alloy")}
    amounts = {name: request.args.get(name, type=float) for name in ("width_mm", "length_mm", "thickness_mm")}
    amounts["quantity"] = number_argument("quantity") or None
    form = (RollOrderForm if on_roll else OrderForm)(plant, data=given | amounts)

    def save() -> Done:
        item = orders.Item(read_belt(form.belt.data or "").code, on_roll, Size(**form.values(*Size._fields)))
        orders.place_order(plant, form.chosen_store(plant), item, form.quantity.data, form.supplier.data)
        return Done(url_for(".on_order"), ngettext("{count} item is on order.", "{count} items are on order.", 1))

    return submit(form, save) or page("stock/order.html", form=form, on_roll=on_roll)


@blueprint.post("/orders/<int:order_id>/cancel")
@allow(STOREKEEPERS)
def cancel(order_id: int) -> Response:
    def call_off() -> Done:
        orders.cancel_order(current_plant(), current_plant().get(Order, order_id))
        return Done(url_for(".on_order"), _("The order is cancelled here. Tell the supplier too."))

    return perform(call_off)
