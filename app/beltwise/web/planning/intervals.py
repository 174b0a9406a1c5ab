"""Intervals for the plant, and one drive's schedule: its interval, running hours and pauses."""

from collections.abc import Callable
from dataclasses import asdict

from flask import Blueprint, request, url_for
from werkzeug.datastructures import MultiDict
from werkzeug.wrappers import Response

from beltwise.engineering.belt import Family
from beltwise.plant.access import CREW, EVERYONE, PLANT_PLANNERS
from beltwise.plant.machines import CRITICALITY_NAMES
from beltwise.plant.schedule import intervals, rules, running
from beltwise.plant.schedule.due import Interval, daily_hours
from beltwise.plant.schedule.names import interval_in_words
from beltwise.records.register import Drive
from beltwise.records.schedule import IntervalUnit
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, DateField, LineField, QuantityField, WholeField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.words import InputError, Text

blueprint = Blueprint("intervals", __name__)
_FAMILY_NAMES = {family: family.label for family in Family}
_UNIT_NAMES = {
    IntervalUnit.DAYS: Text("days"),
    IntervalUnit.MONTHS: Text("months"),
    IntervalUnit.HOURS: Text("running hours"),
}
_METER_READINGS_SHOWN = 5
_SAVED = Text("Saved. The due dates are up to date.")


class IntervalForm(Form):
    every = WholeField(Text("Every"), required=True)
    unit = ChoiceField(Text("Counted in"), _UNIT_NAMES, required=True)
    fixed_from = DateField(Text("Fixed to the calendar from"), Text("Leave it empty to count from each last check."))

    def interval(self) -> Interval:
        return Interval(self.every.data, self.unit.data, self.fixed_from.data)


class RuleForm(IntervalForm):
    family = ChoiceField(Text("Belt family"), _FAMILY_NAMES, Text("Any family"))
    criticality = ChoiceField(Text("Criticality"), CRITICALITY_NAMES, Text("Any criticality"))


class HoursForm(Form):
    hours_per_day = QuantityField(Text("Hours a day"), "h", hint=Text("On average, idle days included."))


class MeterForm(Form):
    hours = QuantityField(Text("Hour meter"), "h", required=True)
    read_on = DateField(Text("Read on"), required=True)


class PauseForm(Form):
    reason = LineField(Text("Why it is stopped"), required=True)
    resumes_on = DateField(Text("Runs again on"), Text("Leave it empty if that is not known."))


@blueprint.route("/planning/intervals", methods=["GET", "POST"])
@allow(EVERYONE, writing=PLANT_PLANNERS)
def index() -> Response:
    plant, form = current_plant(), RuleForm()

    def save() -> Done:
        intervals.set_shared_interval(plant, form.family.data, form.criticality.data, form.interval())
        return Done(url_for(".index"), str(_SAVED))

    return submit(form, save) or page(
        "intervals/index.html",
        form=form,
        rules=[(rule, interval_in_words(rules.interval_in(rule))) for rule in intervals.shared_rules(plant)],
        defaults=[interval_in_words(Interval(days)) for days in (rules.V_BELT_DAYS, rules.OTHER_BELT_DAYS)],
        families=_FAMILY_NAMES,
        criticalities=CRITICALITY_NAMES,
        paused=running.paused_machines(plant, page_number()),
    )


@blueprint.post("/planning/intervals/<int:rule_id>/remove")
@allow(PLANT_PLANNERS)
def remove(rule_id: int) -> Response:
    def write() -> Done:
        rule = {rule.id: rule for rule in intervals.shared_rules(current_plant())}.get(rule_id)
        if rule:
            intervals.set_shared_interval(
                current_plant(), Family(rule.family) if rule.family else None, rule.criticality, None
            )
        return Done(url_for(".index"), str(_SAVED))

    return perform(write)


@blueprint.route("/drives/<int:drive_id>/schedule", methods=["GET", "POST"])
@allow(EVERYONE, writing=CREW)
def drive(drive_id: int) -> Response:
    """The page has several small forms. `part` names the one that was sent."""
    plant = current_plant()
    shown = plant.get(Drive, drive_id)
    machine, own_rules = shown.machine, rules.Rules(plant, [drive_id])
    use, interval, today = running.use_of(plant, machine), own_rules.interval_of(shown), plant.today(machine.site)
    part = request.form.get("part")

    def posted(name: str) -> MultiDict[str, str]:
        return request.form if name == part else MultiDict()

    timing = IntervalForm(posted("interval"), data=asdict(interval))
    hours = HoursForm(posted("hours"), obj=use)
    meter = MeterForm(posted("meter"), data={"read_on": today})
    pause = PauseForm(posted("pause"))
    parts: dict[str | None, tuple[Form, Callable[[], None]]] = {
        "interval": (timing, lambda: intervals.set_drive_interval(plant, shown, timing.interval())),
        "plant-interval": (Form(), lambda: intervals.set_drive_interval(plant, shown, None)),
        "hours": (hours, lambda: running.set_hours_per_day(plant, machine, hours.hours_per_day.data)),
        "meter": (meter, lambda: running.record_meter(plant, machine, meter.read_on.data, meter.hours.data)),
        "clear-meter": (Form(), lambda: running.clear_meter(plant, machine)),
        "pause": (pause, lambda: running.pause_machine(plant, machine, pause.reason.data or "", pause.resumes_on.data)),
        "resume": (Form(), lambda: running.resume_machine(plant, machine)),
    }

    def save() -> Done:
        parts[part][1]()
        return Done(url_for(".drive", drive_id=drive_id), str(_SAVED))

    if request.method == "POST" and part not in parts:
        raise InputError("part", Text("Choose one from the list."))
    return (part and submit(parts[part][0], save)) or page(
        "intervals/drive.html",
        drive=shown,
        interval=interval_in_words(interval),
        has_own=own_rules.has_own(shown),
        use=use,
        is_paused=running.is_paused(use, today),
        daily_hours=daily_hours(rules.usages(plant, [machine.id])[machine.id]),
        meter_readings=running.meter_readings(plant, machine)[:_METER_READINGS_SHOWN],
        timing=timing,
        hours=hours,
        meter=meter,
        pause=pause,
    )
