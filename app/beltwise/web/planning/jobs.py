"""The list of jobs, one job's page, and adding a job by hand."""

from flask import Blueprint, render_template, request, url_for
from markupsafe import Markup
from werkzeug.wrappers import Response

from beltwise.plant import machines, work_packs
from beltwise.plant.access import CREW, EVERYONE, PLANNERS
from beltwise.plant.schedule import job_page, jobs
from beltwise.plant.schedule.filters import read_filter
from beltwise.plant.schedule.listing import job_ids, job_row, unfinished_jobs
from beltwise.plant.schedule.names import KIND_NAMES, STATUS_NAMES
from beltwise.plant.validate import key_of
from beltwise.records.register import Drive
from beltwise.records.schedule import Job
from beltwise.web.access import allow
from beltwise.web.arguments import here, number_argument, page_number, posted_ids, return_url
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, DateField, FlagField, LineField, NoteField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.web.navigation import Entry, Section
from beltwise.web.planning.filters import filter_choices, people
from beltwise.words import InputError, Text, _, format_date, ngettext

blueprint = Blueprint("jobs", __name__, url_prefix="/jobs")
NAVIGATION = [
    Entry(Section.PLANNING, 20, Text("Jobs"), "jobs.index", "calendar", ("month", "backlog", "work_packs", "feeds"))
]
_CHANGES = {"assign": Text("Assign"), "move": Text("Move"), "skip": Text("Skip"), "pack": Text("Make a work pack")}


class ChangeForm(Form):
    change = ChoiceField(Text("What to do"), _CHANGES, required=True)
    assignee_id = ChoiceField(Text("Person"), blank=Text("Choose…"))
    due_on = DateField(Text("New date"))
    reason = LineField(Text("Reason for skipping"))
    every_match = FlagField(Text("Every job that matches"))

    def __init__(self) -> None:
        super().__init__(data={"change": request.args.get("change")})
        self.assignee_id.offer(people())

    def carry_out(self, ids: list[int]) -> Done:
        plant, count = current_plant(), len(ids)
        if self.change.data == "pack":
            return Done(url_for("work_packs.show", pack_id=work_packs.make_pack(plant, ids).id))
        if self.change.data == "skip":
            jobs.skip_jobs(plant, ids, self.reason.data or "")
            return Done(here(), ngettext("{count} job skipped.", "{count} jobs skipped.", count))
        if self.change.data == "move":
            if self.due_on.data is None:
                raise InputError("due_on", Text("This cannot be empty."))
            jobs.move_jobs(plant, dict.fromkeys(ids, self.due_on.data))
            day = format_date(self.due_on.data)
            return Done(
                here(), ngettext("{count} job moved to {date}.", "{count} jobs moved to {date}.", count, date=day)
            )
        if self.assignee_id.data is None:
            raise InputError("assignee_id", Text("Choose one from the list."))
        jobs.assign_jobs(plant, ids, self.assignee_id.data or None)
        name = people()[self.assignee_id.data]
        return Done(
            here(), ngettext("{count} job assigned: {name}.", "{count} jobs assigned: {name}.", count, name=name)
        )


class FinishForm(Form):
    note = NoteField(Text("What was done"))


class NewJobForm(Form):
    tag = LineField(Text("Machine's tag"), required=True)
    drive = LineField(Text("Drive"), Text("Only if the machine has several."))
    note = NoteField(Text("What is to be done"), required=True)
    due_on = DateField(Text("Due"), required=True)
    assignee_id = ChoiceField(Text("Person"))


@blueprint.route("", methods=["GET", "POST"])
@allow(EVERYONE, writing=PLANNERS)
def index() -> Response:
    plant, form, wanted = current_plant(), ChangeForm(), read_filter(request.args)
    ticked = posted_ids("job_ids")

    def save() -> Done:
        return form.carry_out(plant.all(job_ids(plant, wanted)) if form.every_match.data else ticked)

    return submit(form, save) or page(
        "jobs/index.html",
        form=form,
        ticked=ticked,
        jobs=job_page(plant, wanted, page_number()),
        kinds=KIND_NAMES,
        statuses=STATUS_NAMES,
        **filter_choices(),
    )


@blueprint.route("/<int:job_id>", methods=["GET", "POST"])
@allow(EVERYONE, writing=PLANNERS)
def show(job_id: int) -> Response:
    form = ChangeForm()
    return submit(form, lambda: form.carry_out([job_id])) or _job_page(job_id, form, FinishForm())


@blueprint.post("/<int:job_id>/finish")
@allow(CREW)
def finish(job_id: int) -> Response:
    form = FinishForm()

    def save() -> Done:
        jobs.finish_job(current_plant(), job_id, form.note.data or "")
        return Done(return_url(url_for(".show", job_id=job_id)), _("The job is done."))

    return submit(form, save) or _job_page(job_id, ChangeForm(), form)


@blueprint.route("/new", methods=["GET", "POST"])
@allow(PLANNERS)
def new() -> Response:
    plant = current_plant()
    known = plant.get(Drive, drive_id) if (drive_id := number_argument("drive")) else None
    form = NewJobForm(
        data={"due_on": plant.today()} | ({"tag": known.machine.tag, "drive": known.name} if known else {})
    )
    form.assignee_id.offer(people())

    def save() -> Done:
        drive = _drive_named(form.tag.data or "", form.drive.data or "")
        job = jobs.add_job(plant, drive, form.note.data or "", form.due_on.data, form.assignee_id.data or None)
        return Done(url_for(".show", job_id=job.id), _("The job is added."))

    return submit(form, save) or page("jobs/new.html", form=form)


@blueprint.app_template_global()
def drive_jobs(drive: Drive) -> Markup:
    """A card of the drive's open jobs, for its own pages. It is empty without a login."""
    plant = current_plant()
    if not plant.actor.may(EVERYONE) or drive.archived_at or drive.machine.archived_at:
        return Markup()
    return Markup(render_template("jobs/_of_drive.html", drive=drive, jobs=unfinished_jobs(plant, drive)))


def _job_page(job_id: int, form: ChangeForm, finish_form: FinishForm) -> Response:
    plant = current_plant()
    stored = plant.get(Job, job_id)
    return page(
        "jobs/show.html",
        job=job_row(plant, stored),
        closed_by=stored.closed_by.name if stored.closed_by else None,
        criticalities=machines.CRITICALITY_NAMES,
        form=form,
        finish_form=finish_form,
    )


def _drive_named(tag: str, name: str) -> Drive:
    machine = machines.find_machine(current_plant(), tag)
    if machine is None:
        raise InputError("tag", Text("There is no machine with the tag “{tag}”.", tag=tag))
    if not machine.active_drives:
        raise InputError("tag", Text("{tag} has no drive yet. Add one first.", tag=machine.tag))
    named = [drive for drive in machine.active_drives if key_of(name) in ("", drive.name_key)]
    if len(named) != 1:
        names = ", ".join(drive.name for drive in machine.active_drives)
        raise InputError("drive", Text("Name one of this machine's drives: {names}.", names=names))
    return named[0]
