"""One page holds a whole checklist, so that it can be worked through with no signal."""

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering.verdict import ways_to_measure
from beltwise.plant import stock
from beltwise.plant.access import CREW, EVERYONE
from beltwise.plant.checks.entry import MOST_VALUES
from beltwise.plant.fitting import actions, history
from beltwise.plant.fitting.checklists import Ask
from beltwise.plant.fitting.guide import Guide
from beltwise.plant.fitting.progress import Progress
from beltwise.plant.fitting.report import report_of
from beltwise.plant.fitting.vetting import SAME_SPACING_MM
from beltwise.plant.paging import paged
from beltwise.plant.schedule.listing import JobFilter, find_jobs
from beltwise.printing.fitting_report import fitting_report
from beltwise.records.fitting import Fitting
from beltwise.records.register import Drive
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.checks.provisional import provisional_rules
from beltwise.web.current import current_plant
from beltwise.web.fields import NoteField
from beltwise.web.fitting.step_form import step_form
from beltwise.web.forms import Done, Form, page, submit
from beltwise.web.navigation import Entry, Section
from beltwise.web.outbox import filled_in_at
from beltwise.web.printed import document_response
from beltwise.words import Text, _
from beltwise.words.units import unit_for_reader

blueprint = Blueprint("fitting", __name__)
NAVIGATION = [Entry(Section.PLANT, 30, Text("Fittings and faults"), "fitting.index", "wrench", also=("diagnosis",))]


class GiveUpForm(Form):
    why = NoteField(Text("Why, and how did you leave the drive?"), required=True)


def _after_step(drive: Drive, fitting: Fitting, step_id: str) -> Done:
    """On to the report or the next step, unless this one showed something that should be put right first."""
    guide = Guide.of(current_plant(), drive, Progress.of(fitting))
    following = guide.progress.next_step
    if following is None:
        return Done(url_for(".report", fitting_id=fitting.id), _("The fitting is recorded."))
    stay = guide.needs_attention(guide.progress.step(step_id))
    return Done(url_for(".start", drive_id=drive.id, _anchor=f"step-{step_id if stay else following.id}"))


def _checklist_page(drive: Drive, fitting: Fitting | None, checklist_id: str) -> Response:
    plant = current_plant()
    guide = Guide.of(plant, drive, actions.progress_on(drive, fitting, checklist_id))
    steps = guide.progress.checklist.steps
    offers = stock.offer_sets(plant, drive) if guide.progress.checklist.asks(Ask.BELTS) else []
    posted = guide.progress.step(request.form.get("step", "")) if request.method == "POST" else None
    step_forms = {step.id: step_form(step, guide, posted=step is posted) for step in steps}

    def save(step_id: str) -> Done:
        form = step_forms[step_id]
        entered = form.values("locked_out", "note")
        at = filled_in_at(plant.now)
        saved = actions.save_step(plant, drive, checklist_id, step_id, form.answers(), at=at, **entered)
        return _after_step(drive, saved, step_id)

    return (posted and submit(step_forms[posted.id], lambda: save(posted.id))) or page(
        "fitting/checklist.html",
        drive=drive,
        fitting=fitting,
        guide=guide,
        step_forms=step_forms,
        posted=posted,
        offers=offers,
        rules=provisional_rules(ways_to_measure(guide.assessment), guide.reading_targets),
        same_spacing=unit_for_reader("mm").from_base(SAME_SPACING_MM),
        most_belts=MOST_VALUES,
        confirm_lock=guide.progress.should_confirm_lock(plant.actor.name, plant.now),
        now=plant.now,
    )


@blueprint.get("/drives/<int:drive_id>/fit")
@allow(CREW)
def start(drive_id: int) -> Response:
    """The fitting under way, or the only checklist that suits, or a choice of them."""
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    if fitting := history.open_fitting(plant, drive.id):
        return _checklist_page(drive, fitting, fitting.checklist_id)
    checklists = actions.checklists_for(drive)
    if len(checklists) == 1:
        return _checklist_page(drive, None, checklists[0].id)
    return page("fitting/choose.html", drive=drive, checklists=checklists)


@blueprint.route("/drives/<int:drive_id>/fit/<checklist_id>", methods=["GET", "POST"])
@allow(CREW)
def checklist(drive_id: int, checklist_id: str) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    fitting = history.open_fitting(plant, drive.id)
    if request.method != "POST" and fitting and fitting.checklist_id != checklist_id:
        return redirect(url_for(".start", drive_id=drive.id))
    return _checklist_page(drive, fitting, checklist_id)


@blueprint.route("/fittings/<int:fitting_id>/give-up", methods=["GET", "POST"])
@allow(CREW)
def give_up(fitting_id: int) -> Response:
    plant = current_plant()
    fitting = plant.get(Fitting, fitting_id)
    form = GiveUpForm()

    def save() -> Done:
        actions.abandon_fitting(plant, fitting, form.why.data or "")
        return Done(url_for(".report", fitting_id=fitting.id))

    return submit(form, save) or page("fitting/give_up.html", form=form, fitting=fitting)


@blueprint.get("/fittings/<int:fitting_id>")
@allow(EVERYONE)
def report(fitting_id: int) -> Response:
    plant = current_plant()
    fitting = plant.get(Fitting, fitting_id)
    still_on = fitting.installation is not None and fitting.installation.removed_on is None
    jobs = find_jobs(plant, JobFilter(drive_ids=[fitting.drive_id])) if still_on else []
    return page("fitting/report.html", report=report_of(plant, fitting), jobs=jobs)


@blueprint.get("/fittings/<int:fitting_id>/report.pdf")
@allow(EVERYONE)
def printed_report(fitting_id: int) -> Response:
    plant = current_plant()
    fitting = plant.get(Fitting, fitting_id)
    return document_response(fitting_report(report_of(plant, fitting)), f"fitting-{fitting.drive.machine.tag}")


@blueprint.get("/fittings")
@allow(EVERYONE)
def index() -> Response:
    fittings = paged(current_plant(), history.fittings_query(request.args), page_number())
    return page("fitting/index.html", fittings=fittings)
