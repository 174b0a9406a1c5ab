"""The lists: what is on the shelf, one belt's page, shelf life and the ledger."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import read_belt
from beltwise.exchange.stock_filters import movement_kind, stock_selection
from beltwise.plant import stores
from beltwise.plant.access import EVERYONE, PLANT_STOREKEEPERS, STOREKEEPERS
from beltwise.plant.paging import paged, paged_list
from beltwise.plant.stock import ledger, orders, purchasing
from beltwise.plant.stock.cover import Survey
from beltwise.plant.stock.holdings import holdings
from beltwise.plant.stock.keeping import keeping_of
from beltwise.plant.stock.needs import stand_ins
from beltwise.plant.stock.wording import KIND_NAMES
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.current import current_plant
from beltwise.web.fields import LineField, WholeField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.words import Text, _

blueprint = Blueprint("shelf", __name__, url_prefix="/stock")


class PolicyForm(Form):
    lead_time_days = WholeField(Text("Lead time in days"))
    keep_sets = WholeField(Text("Sets to keep"), Text("Leave it empty to follow the suggestion."))
    supplier = LineField(Text("Supplier"))


class ReversalForm(Form):
    note = LineField(Text("Why it was wrong"))


@blueprint.get("/shelf")
@allow(EVERYONE)
def index() -> Response:
    plant = current_plant()
    shelf = paged_list(holdings(plant, stock_selection(request.args)), page_number())
    return page(
        "stock/shelf.html", shelf=shelf, keeping=keeping_of(plant, shelf.items), stores=stores.all_stores(plant)
    )


@blueprint.route("/belt", methods=["GET", "POST"])
@allow(EVERYONE, writing=PLANT_STOREKEEPERS)
def belt() -> Response:
    """The code is in the query, since a banded belt's holds a slash."""
    plant, read = current_plant(), read_belt(request.args.get("belt", ""))
    form = PolicyForm(obj=orders.policy_of(plant, read.code))

    def save() -> Done:
        orders.set_policy(plant, read.code, form.lead_time_days.data, form.keep_sets.data, form.supplier.data)
        return Done(url_for(".belt", belt=read.code), _("Saved."))

    if done := submit(form, save):
        return done
    survey = Survey(plant, read.code)
    shelf = [holding for holding in survey.shelf if holding.belt == read.code]
    return page(
        "stock/belt.html",
        belt=read,
        form=form,
        default_lead_time=orders.DEFAULT_LEAD_TIME_DAYS,
        shelf=shelf,
        keeping=keeping_of(plant, shelf),
        stand_ins=stand_ins(read.code, survey.in_date),
        levels=purchasing.levels(survey, read.code),
        survey=survey,
        uses=paged_list(survey.uses, page_number()),
    )


@blueprint.get("/life")
@allow(EVERYONE)
def life() -> Response:
    return page("stock/life.html", expiring=paged_list(Survey(current_plant()).expiring, page_number()))


@blueprint.get("/ledger")
@allow(EVERYONE)
def movements() -> Response:
    plant = current_plant()
    found = paged(
        plant, ledger.movements(plant, stock_selection(request.args), movement_kind(request.args)), page_number()
    )
    return page(
        "stock/ledger.html",
        movements=found,
        reversed_ids=ledger.reversed_ids(plant, found.items),
        kinds=KIND_NAMES,
        stores=stores.all_stores(plant, archived=True),
    )


@blueprint.route("/ledger/<int:movement_id>/reverse", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def reverse(movement_id: int) -> Response:
    plant, form = current_plant(), ReversalForm()
    movement = ledger.get_movement(plant, movement_id)

    def save() -> Done:
        ledger.reverse(plant, movement, form.note.data)
        return Done(url_for(".movements"), _("The movement is reversed. Both entries stay in the ledger."))

    return submit(form, save) or page("stock/reverse.html", form=form, movement=movement)
