"""A store's limits, its checklist, and putting its record right."""

from datetime import timedelta

from flask import request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering.climate.limits import Limits
from beltwise.plant.access import EVERYONE, STOREKEEPERS
from beltwise.plant.climate import checklist, record
from beltwise.plant.paging import paged
from beltwise.records.climate import ClimateReading, ClimateSource
from beltwise.records.stores import Store
from beltwise.web.access import allow
from beltwise.web.arguments import page_number, return_url
from beltwise.web.climate import blueprint
from beltwise.web.climate.forms import LimitsForm, StrikeForm
from beltwise.web.current import current_plant
from beltwise.web.fields import NoteField, RadioField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.words import Text, _, ngettext

SOURCE_NAMES = {
    ClimateSource.TYPED: Text("Typed in"),
    ClimateSource.SENSOR: Text("Sensor"),
    ClimateSource.LOGGER: Text("Logger file"),
}
_ANSWERS = {"yes": Text("Yes"), "no": Text("No")}
ChecklistForm = type(
    "ChecklistForm",
    (Form,),
    {point.key: RadioField(point.check, _ANSWERS, required=True) for point in checklist.POINTS}
    | {"note": NoteField(Text("Note"))},
)


@blueprint.route("/<int:store_id>/limits", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def limits(store_id: int) -> Response:
    plant = current_plant()
    store = plant.get(Store, store_id)
    form = LimitsForm(obj=store)

    def save() -> Done:
        band = Limits(**form.values("min_c", "max_c", "min_pct", "max_pct"))
        record.set_limits(plant, store, band, **form.values("silent_after_hours", "checklist_days", "version"))
        return Done(url_for(".show", store_id=store.id), _("Saved."))

    return submit(form, save) or page("climate/limits.html", form=form, store=store, usual=Limits())


@blueprint.route("/<int:store_id>/checklist", methods=["GET", "POST"])
@allow(EVERYONE, writing=STOREKEEPERS)
def check(store_id: int) -> Response:
    plant, form = current_plant(), ChecklistForm()
    store = plant.get(Store, store_id)

    def save() -> Done:
        answers = {point.key: form[point.key].data == "yes" for point in checklist.POINTS}
        checklist.record_check(plant, store, answers, form.note.data)
        return Done(url_for(".check", store_id=store.id), _("The storage check is saved."))

    if done := submit(form, save):
        return done
    past = checklist.past_checks(plant, store)
    next_on = checklist.next_check_on(plant, store, past[0] if past else None)
    context = {"points": checklist.POINTS, "past": past, "next_on": next_on, "due": next_on <= plant.today(store.site)}
    return page("climate/checklist.html", form=form, store=store, **context)


@blueprint.route("/<int:store_id>/readings", methods=["GET", "POST"])
@allow(EVERYONE, writing=STOREKEEPERS)
def readings(store_id: int) -> Response:
    plant, form = current_plant(), StrikeForm()
    store = plant.get(Store, store_id)

    def save() -> Done:
        since, until = form.since.instant(store), form.until.instant(store)
        assert since
        assert until
        # The form gives minutes, and its last minute is included.
        until += timedelta(minutes=1, microseconds=-1)
        changed = record.strike_out(plant, store, since, until, struck_out="restore" not in request.form)
        message = ngettext("{count} reading was changed.", "{count} readings were changed.", changed)
        return Done(url_for(".readings", store_id=store.id), message)

    if done := submit(form, save):
        return done
    found = paged(plant, record.readings_query(store), page_number())
    return page("climate/readings.html", form=form, store=store, readings=found, sources=SOURCE_NAMES)


@blueprint.post("/readings/<int:reading_id>/strike")
@allow(STOREKEEPERS)
def strike(reading_id: int) -> Response:
    def change() -> Done:
        plant = current_plant()
        reading = plant.get(ClimateReading, reading_id)
        record.strike_out(plant, reading.store, reading.at, reading.at, struck_out="restore" not in request.form)
        return Done(return_url(url_for(".readings", store_id=reading.store_id)), _("Saved."))

    return perform(change)
