"""Recording a check, and correcting or withdrawing one."""

from datetime import date, datetime, time
from typing import Any
from zoneinfo import ZoneInfo

from flask import redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import Assessment
from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ReadingTarget, reading_target, ways_to_measure
from beltwise.plant import drives, specs, validate
from beltwise.plant.access import CREW
from beltwise.plant.checks import correct_reading, record_reading, withdraw_reading
from beltwise.plant.checks.entry import MOST_VALUES, target_of
from beltwise.plant.checks.history import latest_reading
from beltwise.plant.checks.recording import installation_at, local_day
from beltwise.plant.context import Plant
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Installation
from beltwise.web.access import accepts_up_to, allow
from beltwise.web.checks import blueprint
from beltwise.web.checks.forms import LARGEST_FORM_BYTES, CheckForm, check_form
from beltwise.web.checks.provisional import provisional_rules
from beltwise.web.checks.seen import Seen, read_seen
from beltwise.web.current import current_plant
from beltwise.web.fields import NoteField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.web.outbox import filled_in_at, time_in_outbox
from beltwise.words import Text, _

BOXES_FOR_AN_UNKNOWN_COUNT = 4
MIDDAY = time(12)


class WithdrawalForm(Form):
    reason = NoteField(Text("Why it should not count"), hint=Text("For example: entered on the wrong machine."))


@blueprint.route("/drives/<int:drive_id>/check", methods=["GET", "POST"])
@allow(CREW)
@accepts_up_to(LARGEST_FORM_BYTES)
def record(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    if request.method != "POST":
        drives.refuse_archived(drive)
    installation = drive.installation or installation_at(plant, drive, plant.now)
    assessment = specs.assess_drive(plant, drive)
    targets = _targets(assessment)
    measures = ways_to_measure(assessment)
    last = latest_reading(plant, drive)
    usual = next((measure for measure in measures if last and measure == last.method), measures[0])
    shown = {"method": usual, "seen": Seen(drive.id, installation.id, targets).signed()}
    form = check_form(measures, _boxes(installation), shown)
    return submit(form, lambda: _verdict_of(_record(plant, drive, form))) or _form_page(
        form, drive, assessment, targets
    )


@blueprint.route("/readings/<int:reading_id>/correct", methods=["GET", "POST"])
@allow(CREW)
@accepts_up_to(LARGEST_FORM_BYTES)
def correct(reading_id: int) -> Response:
    plant = current_plant()
    wrong = plant.get(Reading, reading_id)
    if not wrong.standing and request.method != "POST":
        return redirect(url_for("checks.show", reading_id=wrong.id))
    drive = wrong.drive
    assessment = specs.assess_drive(plant, drive, wrong.installation)
    targets = _targets(assessment) | ({target.measure: target} if (target := target_of(wrong)) else {})
    measures = list(targets) or ways_to_measure(assessment)
    shown: dict[str, Any] = wrong.model_dump() | {
        "method": Measure(wrong.method or measures[0]),
        "taken_at": local_day(drive, wrong.taken_at),
    }
    form = check_form(measures, max(_boxes(wrong.installation), len(wrong.as_found), len(wrong.as_left)), shown)

    def write() -> Done:
        taken_at = _instant_on(plant, drive, form.day, wrong.taken_at)
        return _verdict_of(correct_reading(plant, wrong, form.check(), taken_at=taken_at))

    return submit(form, write) or _form_page(form, drive, assessment, targets, wrong)


@blueprint.route("/readings/<int:reading_id>/withdraw", methods=["GET", "POST"])
@allow(CREW)
def withdraw(reading_id: int) -> Response:
    plant = current_plant()
    wrong = plant.get(Reading, reading_id)
    form = WithdrawalForm()

    def write() -> Done:
        withdraw_reading(plant, wrong, form.reason.data or "")
        return Done(url_for("checks.timeline", drive_id=wrong.drive_id), _("The reading is withdrawn."))

    return submit(form, write) or page("checks/withdraw.html", form=form, reading=wrong)


def _targets(assessment: Assessment) -> dict[Measure, ReadingTarget]:
    measures = assessment.target.bands if assessment.target else ()
    return {measure: target for measure in measures if (target := reading_target(assessment, measure))}


def _boxes(installation: Installation) -> int:
    drive = installation.drive
    unknown = 1 if drive.family in {"flat", "metal", "synchronous", "ribbed"} else BOXES_FOR_AN_UNKNOWN_COUNT
    return min(installation.belts or drive.belts or unknown, MOST_VALUES)


def _instant_on(plant: Plant, drive: Drive, day: date | None, otherwise: datetime) -> datetime:
    if day is None or day == local_day(drive, otherwise):
        return otherwise
    validate.not_in_future("taken_at", day, plant.today(drive.machine.site))
    return min(datetime.combine(day, MIDDAY, ZoneInfo(drive.machine.site.time_zone)), plant.now)


def _record(plant: Plant, drive: Drive, form: CheckForm) -> Reading:
    """The drive may have changed since the form was shown. The reading belongs to the drive as it was when measured."""
    check = form.check()
    taken_at = _instant_on(plant, drive, form.day, filled_in_at(plant.now))
    seen = read_seen(form.seen.data, drive.id)
    if seen and time_in_outbox() is None and taken_at == plant.now:
        # A plain post does not say when it was filled in, so the belts that it showed are the best guide.
        installation = plant.get(Installation, seen.installation_id)
    else:
        installation = installation_at(plant, drive, taken_at, seen.installation_id if seen else None)
    changed_since = installation.removed_on is not None or max(drive.updated_at, installation.updated_at) > taken_at
    as_seen = seen.targets if seen and seen.installation_id == installation.id and changed_since else {}
    target = as_seen.get(check.method) if check.method else None
    return record_reading(plant, drive, check, taken_at=taken_at, installation=installation, target=target)


def _verdict_of(reading: Reading) -> Done:
    return Done(url_for("checks.show", reading_id=reading.id), _("The check is saved."))


def _form_page(
    form: CheckForm,
    drive: Drive,
    assessment: Assessment,
    targets: dict[Measure, ReadingTarget],
    wrong: Reading | None = None,
) -> Response:
    measures = [Measure(choice[0]) for choice in form.method.iter_choices()]
    return page(
        "checks/record.html",
        form=form,
        drive=drive,
        wrong=wrong,
        assessment=assessment,
        targets=targets,
        rules=provisional_rules(measures, targets),
    )
