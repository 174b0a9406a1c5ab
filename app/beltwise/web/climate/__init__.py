"""Storage conditions: every store at a glance, and one store's chart and excursions."""

from datetime import datetime, timedelta

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.drawing.climate import climate_charts
from beltwise.engineering.climate.periods import Sample
from beltwise.exchange.stock_filters import time_window
from beltwise.plant import stores
from beltwise.plant.access import EVERYONE, STOREKEEPERS
from beltwise.plant.climate.conditions import Condition, conditions_of, excursions_of
from beltwise.plant.climate.record import EARLIEST, add_readings
from beltwise.plant.paging import paged_list
from beltwise.records.climate import ClimateSource
from beltwise.records.stores import Store
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, page_number
from beltwise.web.climate.forms import ReadingForm
from beltwise.web.current import current_plant
from beltwise.web.forms import Done, page, submit
from beltwise.web.navigation import Entry, Section
from beltwise.words import ConflictError, Text, _

blueprint = Blueprint("climate", __name__, url_prefix="/climate")
NAVIGATION = [Entry(Section.STORES, 30, Text("Climate"), "climate.index", "thermometer")]
SPANS = {7: Text("Week"), 30: Text("Month"), 365: Text("Year"), 0: Text("All")}
USUAL_SPAN_DAYS = 30
EXCURSIONS_A_PAGE = 15


@blueprint.get("")
@allow(EVERYONE)
def index() -> Response:
    plant = current_plant()
    return page("climate/index.html", conditions=conditions_of(plant, stores.all_stores(plant)))


def _window(condition: Condition, now: datetime) -> tuple[int | None, datetime, datetime]:
    """The days chosen, or else a span back from the last reading, so that an old file shows at once."""
    end = condition.latest.at if condition.latest else now
    if request.args.get("since") or request.args.get("until"):
        since, until = time_window(condition.store, request.args)
        return None, since, until or end
    days = next((days for days in SPANS if days == number_argument("days")), USUAL_SPAN_DAYS)
    return days, end - timedelta(days=days) if days else EARLIEST, end


@blueprint.route("/<int:store_id>", methods=["GET", "POST"])
@allow(EVERYONE, writing=STOREKEEPERS)
def show(store_id: int) -> Response:
    plant = current_plant()
    store = plant.get(Store, store_id)
    form = ReadingForm()

    def save() -> Done:
        sample = Sample(form.at.instant(store) or plant.now, form.temperature_c.data, form.humidity_pct.data)
        if add_readings(plant, store, [sample], ClimateSource.TYPED).differing:
            raise ConflictError("at", Text("The record has another reading for this time. Strike that one out first."))
        return Done(url_for(".show", store_id=store.id), _("The reading is saved."))

    if done := submit(form, save):
        return done
    condition = conditions_of(plant, [store])[0]
    days, since, until = _window(condition, plant.now)
    excursions = excursions_of(plant, [store], since, until)[store.id]
    return page(
        "climate/store.html",
        form=form,
        store=store,
        condition=condition,
        spans=SPANS,
        days=days,
        since=since,
        charts=climate_charts(plant, store, since, until),
        excursions=paged_list(excursions, page_number(), EXCURSIONS_A_PAGE),
    )
