"""Work packs: making one, printing it, and typing its results in on one screen."""

import re

from flask import Blueprint, url_for
from werkzeug.wrappers import Response

from beltwise.engineering.assessment import Measure
from beltwise.plant import work_packs
from beltwise.plant.access import CREW, EVERYONE
from beltwise.plant.checks import Check, SlipError
from beltwise.plant.checks.advice import BELT_CONDITIONS, GROOVE_CONDITIONS, METHOD_NAMES, VERDICT_NAMES
from beltwise.plant.work_packs import RefusedResultsError, Stop
from beltwise.printing.work_packs import work_pack_document
from beltwise.web.access import allow
from beltwise.web.arguments import page_number, posted_ids
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, DateField, FlagField, LineField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.web.printed import document_response
from beltwise.words import InputError, Text, ngettext, parse_quantity, shown_unit

blueprint = Blueprint("work_packs", __name__, url_prefix="/work-packs")
# A comma is a decimal mark unless a space follows it.
_BETWEEN_VALUES = re.compile(r",?\s+|;\s*")


class RoundForm(Form):
    done_on = DateField(Text("Date of the round"), required=True)
    done_by = LineField(Text("Done by"))


class ResultForm(Form):
    """One drive's line."""

    method = ChoiceField(Text("Measured"))
    as_found = LineField(Text("As found"))
    as_left = LineField(Text("As left"))
    belt_condition = ChoiceField(Text("Belts"), BELT_CONDITIONS, Text("Not noted"))
    groove_condition = ChoiceField(Text("Pulleys"), GROOVE_CONDITIONS, Text("Not noted"))
    note = LineField(Text("Note"))
    confirmed = FlagField(Text("The values are right as typed"))

    def __init__(self, stop: Stop) -> None:
        super().__init__(prefix=f"drive-{stop.drive.id}")
        self.method.offer({each: f"{METHOD_NAMES[each]}, {shown_unit(each.unit)}" for each in stop.measures or Measure})
        self.is_queried = bool(self.confirmed.data)

    @property
    def is_filled(self) -> bool:
        typed = self.values("as_found", "as_left", "belt_condition", "groove_condition", "note")
        return any(str(value or "").strip() for value in typed.values())

    def check(self) -> Check:
        seen = self.values("method", "belt_condition", "groove_condition", "confirmed")
        return Check(
            as_found=self._measured("as_found"), as_left=self._measured("as_left"), note=self.note.data or "", **seen
        )

    def _measured(self, name: str) -> list[float]:
        unit = (self.method.data or Measure.FORCE).unit
        texts = filter(None, _BETWEEN_VALUES.split(self[name].data or ""))
        return [parse_quantity(text, unit, name, bare_unit=shown_unit(unit)) for text in texts]


@blueprint.get("")
@allow(EVERYONE)
def index() -> Response:
    return page("work_packs/index.html", packs=work_packs.list_packs(current_plant(), page_number()))


@blueprint.post("/new")
@allow(CREW)
def new() -> Response:
    def write() -> Done:
        pack = work_packs.make_pack(current_plant(), posted_ids("job_ids"))
        return Done(url_for(".show", pack_id=pack.id))

    return perform(write)


@blueprint.get("/<int:pack_id>/print")
@allow(EVERYONE)
def printed(pack_id: int) -> Response:
    plant = current_plant()
    return document_response(work_pack_document(plant, work_packs.get_pack(plant, pack_id)), f"work-pack-{pack_id}")


@blueprint.route("/<int:pack_id>", methods=["GET", "POST"])
@allow(EVERYONE, writing=CREW)
def show(pack_id: int) -> Response:
    plant = current_plant()
    pack = work_packs.get_pack(plant, pack_id)
    stops = work_packs.stops_of(plant, pack)
    people = {job.assignee for stop in stops for job in stop.jobs}
    today = stops[0].jobs[0].today if stops else plant.today()
    form = RoundForm(data={"done_on": today, "done_by": people.pop() if len(people) == 1 else ""})
    lines = {stop.drive.id: ResultForm(stop) for stop in stops}

    def save() -> Done:
        try:
            checks = _checks(lines)
            work_packs.record_results(plant, pack, checks, form.done_on.data, form.done_by.data or "")
        except RefusedResultsError as refused:
            for drive_id, fault in refused.faults.items():
                lines[drive_id].refuse(fault)
                lines[drive_id].is_queried |= isinstance(fault, SlipError)
            raise
        message = ngettext("{count} result saved.", "{count} results saved.", len(checks))
        return Done(url_for(".show", pack_id=pack_id), message)

    return submit(form, save) or page(
        "work_packs/show.html",
        pack=pack,
        stops=stops,
        form=form,
        lines=lines,
        verdicts=VERDICT_NAMES,
    )


def _checks(lines: dict[int, ResultForm]) -> dict[int, Check]:
    checks, faults = {}, {}
    for drive_id, line in lines.items():
        try:
            if line.is_filled and not line.validate():
                raise InputError("", Text("Choose one from the list."))
            if line.is_filled:
                checks[drive_id] = line.check()
        except InputError as fault:
            faults[drive_id] = fault
    if faults:
        raise RefusedResultsError(faults)
    return checks
