"""Spreading a backlog and filling a shutdown: fill in, preview, confirm."""

from collections.abc import Callable
from datetime import date, timedelta

from flask import Blueprint, g, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import places
from beltwise.plant.access import PLANNERS
from beltwise.plant.schedule import JobFilter, backlog
from beltwise.plant.schedule.backlog import EVERY_WEEKDAY, Plan
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument
from beltwise.web.current import current_plant
from beltwise.web.fields import ChecklistField, ChoiceField, DateField, FlagField, ParsedField, WholeField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.words import InputError, Text, format_date, ngettext

blueprint = Blueprint("backlog", __name__, url_prefix="/planning")
_A_MONDAY = date(2024, 1, 1)


class DatesField(ParsedField):
    def parse(self, text: str) -> list[date]:
        return [DateField.parse(self, part) for part in text.replace(",", " ").split()]  # type: ignore[arg-type]


class PlaceForm(Form):
    site = ChoiceField(Text("Site"), blank=Text("All sites"))
    area = ChoiceField(Text("Area"), blank=Text("All areas"))
    first_day = DateField(Text("First day"), required=True)

    def __init__(self, **defaults: object) -> None:
        plant = current_plant()
        place = {name: number_argument(name) for name in ("site", "area")}
        super().__init__(data=place | {"first_day": plant.today()} | defaults)
        self.site.offer({site.id: site.name for site in places.sites(plant)})
        self.area.offer({area.id: area.full_name for area in places.areas(plant)})

    def where(self, due_from: date | None = None) -> JobFilter:
        return JobFilter(site_id=self.site.data, area_id=self.area.data, due_from=due_from)


class SpreadForm(PlaceForm):
    per_day = WholeField(Text("Checks a day"), required=True)
    weekdays = ChecklistField(Text("Working days"), coerce=int)
    days_off = DatesField(Text("Holidays"), Text("Dates such as 2026-12-25, with spaces between them."))


class ShutdownForm(PlaceForm):
    last_day = DateField(Text("Last day"), required=True)
    ahead_days = WholeField(
        Text("Days to look ahead"), Text("Jobs due this soon after it are pulled in."), required=True
    )
    put_off = FlagField(Text("Also put off the jobs that are due before it"))


@blueprint.route("/spread", methods=["GET", "POST"])
@allow(PLANNERS)
def spread() -> Response:
    form = SpreadForm(per_day=10, weekdays=list(range(5)))
    form.weekdays.choices = [(day, format_date(_A_MONDAY + timedelta(days=day), "EEE")) for day in EVERY_WEEKDAY]

    def make_plan() -> Plan:
        days = (form.weekdays.data or (), form.days_off.data or ())
        return backlog.plan_backlog(current_plant(), form.where(), form.first_day.data, form.per_day.data, *days)

    return _preview_then_apply("backlog/spread.html", form, make_plan)


@blueprint.route("/shutdown", methods=["GET", "POST"])
@allow(PLANNERS)
def shutdown() -> Response:
    form = ShutdownForm(ahead_days=30)

    def make_plan() -> Plan:
        where = form.where(due_from=None if form.put_off.data else form.first_day.data)
        return backlog.plan_shutdown(
            current_plant(), where, form.first_day.data, form.last_day.data, form.ahead_days.data
        )

    return _preview_then_apply("backlog/shutdown.html", form, make_plan)


def _preview_then_apply(template: str, form: PlaceForm, make_plan: Callable[[], Plan]) -> Response:
    def apply() -> Done:
        plan = make_plan()
        backlog.apply_plan(current_plant(), plan, request.form["previewed"])
        address = url_for("month.show", month=f"{min(plan.days):%Y-%m}", site=form.site.data, area=form.area.data)
        return Done(
            address, ngettext("{count} job has its new date.", "{count} jobs have their new dates.", len(plan.moves))
        )

    if "previewed" in request.form and (answer := submit(form, apply)):
        return answer
    plan = None
    if request.method == "POST":
        if "previewed" not in request.form and not form.validate():
            g.form_status = 422
        if not any(field.errors for field in form):
            try:
                plan = make_plan()
            except InputError as fault:
                form.refuse(fault)
    return page(template, form=form, plan=plan)
