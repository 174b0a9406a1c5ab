"""Pick a symptom, tick its causes, close with the fix. One page holds it all, so that it works with no signal."""

from collections.abc import Callable

from flask import Blueprint, abort, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import specs
from beltwise.plant.access import CREW, EVERYONE
from beltwise.plant.diagnosis import actions, catalogue, history
from beltwise.plant.diagnosis.evidence import gather_evidence
from beltwise.plant.diagnosis.ranking import rank_causes
from beltwise.plant.diagnosis.symptoms import Symptom
from beltwise.plant.paging import paged
from beltwise.records.diagnosis import Diagnosis, Outcome
from beltwise.records.register import Drive
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, DateField, FlagField, LineField, NoteField, RadioField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.web.outbox import filled_in_at
from beltwise.words import Text, _

blueprint = Blueprint("diagnosis", __name__)
RECENT = 5
CURED = {True: Text("Yes, it is fixed"), False: Text("No, or not yet")}


class TickForm(Form):
    cause = LineField(required=True)
    outcome = ChoiceField(Text("Outcome"), {outcome: outcome.value for outcome in Outcome}, required=True)


class WorkForm(Form):
    work = LineField(Text("What needs doing?"), required=True)
    due_on = DateField(Text("By when?"), Text("Leave it empty for a week from now."))


class CloseForm(Form):
    fix = NoteField(Text("What did you do?"), required=True)
    cured = RadioField(Text("Is the fault gone?"), CURED, required=True)
    guard = FlagField(Text("The guard is back on, or the machine stays locked out"), required=True)


def _shown(form_class: type[Form], name: str) -> Form:
    """The page has several forms, and only the one that was posted reads the request."""
    form = form_class()
    if request.form.get("form") != name:
        form.process()
    return form


def _writes(drive: Drive, symptom: Symptom, forms: dict[str, Form]) -> dict[str, Callable[[], Done]]:
    plant = current_plant()

    def back_to(anchor: str) -> Done:
        return Done(url_for(".causes", drive_id=drive.id, symptom_key=symptom.key, _anchor=anchor))

    def tick() -> Done:
        cause, outcome = forms["tick"]["cause"].data, forms["tick"]["outcome"].data
        actions.tick_cause(plant, drive, symptom.key, cause, outcome, at=filled_in_at(plant.now))
        return back_to(f"cause-{cause}")

    def work() -> Done:
        at = filled_in_at(plant.now)
        actions.ask_for_work(plant, actions.start_diagnosis(plant, drive, symptom, at), at=at, **forms["work"].data)
        return back_to("follow-up")

    def close() -> Done:
        closing = forms["close"].values("fix", "cured")
        closed = actions.close_diagnosis(plant, drive, symptom.key, at=filled_in_at(plant.now), **closing)
        return Done(url_for(".show", diagnosis_id=closed.id), _("The diagnosis is closed."))

    return {"tick": tick, "work": work, "close": close}


@blueprint.get("/drives/<int:drive_id>/troubleshoot")
@allow(EVERYONE)
def start(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    return page(
        "diagnosis/symptoms.html",
        drive=drive,
        symptoms=catalogue.symptoms_for(plant, drive.family),
        under_way=history.open_diagnoses(plant, drive.id),
        recent=history.closed_diagnoses(plant, drive.id, RECENT),
    )


@blueprint.route("/drives/<int:drive_id>/troubleshoot/<symptom_key>", methods=["GET", "POST"])
@allow(EVERYONE, writing=CREW)
def causes(drive_id: int, symptom_key: str) -> Response:
    plant = current_plant()
    drive, symptom = plant.get(Drive, drive_id), catalogue.get_symptom(plant, symptom_key)
    forms = {name: _shown(form, name) for name, form in (("tick", TickForm), ("work", WorkForm), ("close", CloseForm))}
    if request.method == "POST":
        posted = request.form.get("form", "")
        if posted not in forms:
            abort(400)
        if done := submit(forms[posted], _writes(drive, symptom, forms)[posted]):
            return done
    diagnosis = history.open_diagnosis(plant, drive.id, symptom.key)
    if request.method != "POST" and diagnosis is None and drive.family not in symptom.families:
        return redirect(url_for(".start", drive_id=drive.id))
    return page(
        "diagnosis/causes.html",
        drive=drive,
        symptom=symptom,
        diagnosis=diagnosis,
        ranked=rank_causes(symptom, gather_evidence(plant, drive, symptom.key)),
        assessment=specs.assess_drive(plant, drive),
        page_forms=forms,
    )


@blueprint.route("/diagnoses/<int:diagnosis_id>", methods=["GET", "POST"])
@allow(EVERYONE, writing=CREW)
def show(diagnosis_id: int) -> Response:
    plant = current_plant()
    diagnosis, form = plant.get(Diagnosis, diagnosis_id), WorkForm()

    def ask() -> Done:
        actions.ask_for_work(plant, diagnosis, at=filled_in_at(plant.now), **form.data)
        return Done(url_for(".show", diagnosis_id=diagnosis.id, _anchor="follow-up"))

    return submit(form, ask) or page("diagnosis/show.html", diagnosis=diagnosis, form=form)


@blueprint.get("/diagnoses")
@allow(EVERYONE)
def index() -> Response:
    diagnoses = paged(current_plant(), history.diagnoses_query(request.args), page_number())
    return page("diagnosis/index.html", diagnoses=diagnoses)
