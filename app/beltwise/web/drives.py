"""A drive's own page, and its form."""

from typing import Any

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import DriveSpec
from beltwise.plant import drives, installations, machines, specs
from beltwise.plant.access import CREW, EVERYONE, PLANNERS
from beltwise.records.register import DEFAULT_DRIVE_NAME, Drive, Machine
from beltwise.web.access import allow
from beltwise.web.arguments import page_number, return_url
from beltwise.web.calculator import CalculatorForm
from beltwise.web.current import current_plant
from beltwise.web.drive_fields import TYPED_INPUTS, from_query, to_query
from beltwise.web.fields import HiddenNumberField, LineField
from beltwise.web.forms import Done, page, perform, submit
from beltwise.web.machines import PlacedForm
from beltwise.words import Text, _

blueprint = Blueprint("drives", __name__)
_NAME = Text("Drive name"), Text("Needed only when a machine has more than one drive.")


class DriveForm(CalculatorForm):
    inputs = tuple(name for name in TYPED_INPUTS if name in drives.SPECIFIED_INPUTS)
    drive = LineField(*_NAME)
    version = HiddenNumberField()

    def drive_values(self) -> dict[str, Any]:
        return self.values("drive", *self.inputs)


class SaveForm(PlacedForm):
    tag = LineField(Text("Tag"), Text("A machine that is in the register, or a new one."), required=True)
    drive = LineField(*_NAME, default=DEFAULT_DRIVE_NAME)


def _form_page(form: DriveForm, machine: Machine, drive: Drive | None) -> Response:
    return page(
        "drives/form.html", form=form, machine=machine, drive=drive, assessment=None if form.errors else form.answer()
    )


@blueprint.get("/drives/<int:drive_id>")
@allow(EVERYONE)
def show(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    return page(
        "drives/show.html",
        drive=drive,
        assessment=specs.assess_drive(plant, drive),
        query=to_query(specs.specified(drive)),
        history=installations.history(plant, drive, page_number()),
        reasons=installations.REMOVAL_REASONS,
    )


@blueprint.route("/machines/<int:machine_id>/drives/new", methods=["GET", "POST"])
@allow(CREW)
def create(machine_id: int) -> Response:
    plant = current_plant()
    machine = plant.get(Machine, machine_id)
    form = DriveForm(DriveSpec(), drive="" if machine.drives else DEFAULT_DRIVE_NAME)

    def save() -> Done:
        drive = drives.add_drive(plant, machine, form.drive_values())
        return Done(return_url(url_for(".show", drive_id=drive.id)), _("Saved."))

    return submit(form, save) or _form_page(form, machine, None)


@blueprint.route("/drives/<int:drive_id>/edit", methods=["GET", "POST"])
@allow(CREW)
def edit(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    form = DriveForm(specs.specified(drive), drive=drive.name, version=drive.version)

    def save() -> Done:
        drives.edit_drive(plant, drive, form.drive_values(), form.version.data)
        return Done(return_url(url_for(".show", drive_id=drive_id)), _("Saved."))

    return submit(form, save) or _form_page(form, drive.machine, drive)


@blueprint.route("/drives/save", methods=["GET", "POST"])
@allow(CREW)
def save_calculated() -> Response:
    plant, form, spec = current_plant(), SaveForm(), from_query(request.args)
    form.suggest_places()
    inputs = spec.to_dict()

    def save() -> Done:
        machine = machines.find_machine(plant, form.tag.data or "") or machines.add_machine(
            plant, form.values(*machines.FIELDS)
        )
        specified = {name: value for name, value in inputs.items() if name in drives.SPECIFIED_INPUTS}
        drive = drives.add_drive(plant, machine, specified | form.values("drive"))
        if drive.installation is not None and (spec.modules or spec.used):
            installations.correct_installation(plant, drive.installation, {"modules": spec.modules, "used": spec.used})
        return Done(url_for(".show", drive_id=drive.id), _("Saved."))

    return submit(form, save) or page(
        "drives/save.html", form=form, spec=spec, assessment=specs.assess_spec(plant, spec), query=to_query(spec)
    )


@blueprint.post("/drives/<int:drive_id>/archive")
@allow(PLANNERS)
def archive(drive_id: int) -> Response:
    plant, archived = current_plant(), "restore" not in request.form

    def save() -> Done:
        drives.set_archived(plant, plant.get(Drive, drive_id), archived)
        return Done(url_for(".show", drive_id=drive_id), "" if archived else _("Restored."))

    return perform(save)
