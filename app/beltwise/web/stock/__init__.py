"""The stores' pages. This module holds the dashboard, the menu entries and what the stock templates share."""

from flask import Blueprint
from werkzeug.wrappers import Response

from beltwise.plant import stock
from beltwise.plant.access import EVERYONE
from beltwise.plant.climate.conditions import EXCURSION_NAMES, format_length, worst_of
from beltwise.plant.stock import wording
from beltwise.plant.stock.cover import COVER_NAMES
from beltwise.plant.stock.overview import overview
from beltwise.plant.stock.reservations import jobs_holding_sets
from beltwise.plant.stock.sizes import full_name
from beltwise.records.register import Drive
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.forms import page
from beltwise.web.navigation import Entry, Section
from beltwise.words import Text

blueprint = Blueprint("stock", __name__, url_prefix="/stock")
_UNDER_STOCK = ("lots", "cover", "stock_sets", "purchases", "stores", "stocktakes", "stock_labels")
NAVIGATION = [
    Entry(Section.STORES, 10, Text("Stores"), "stock.dashboard", "home"),
    Entry(Section.STORES, 20, Text("Stock"), "shelf.index", "box", also=_UNDER_STOCK),
]


@blueprint.get("")
@allow(EVERYONE)
def dashboard() -> Response:
    plant = current_plant()
    return page("stock/dashboard.html", seen=overview(plant), reserved=jobs_holding_sets(plant))


@blueprint.app_template_global()
def spare_set(drive_id: int) -> stock.Spare | None:
    """For the fragments that a drive's page and a job's page include."""
    plant = current_plant()
    return stock.spare_for(plant, plant.get(Drive, drive_id))


blueprint.add_app_template_global(wording.amount, "stock_amount")
blueprint.add_app_template_global(full_name, "stock_name")
blueprint.add_app_template_global(wording.place_name)
blueprint.add_app_template_global(format_length, "time_length")
blueprint.add_app_template_global(worst_of)
blueprint.add_app_template_global(wording.KIND_NAMES.get, "movement_name")
blueprint.add_app_template_global(COVER_NAMES.get, "cover_name")
blueprint.add_app_template_global(EXCURSION_NAMES.get, "excursion_name")
