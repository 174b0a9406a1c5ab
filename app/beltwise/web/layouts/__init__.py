"""The editor for a drive's pulleys and idlers: a small table beside a drawing that follows it."""

from dataclasses import dataclass, field, replace
from typing import Any

from flask import Blueprint, g, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.drawing.drive import draw_pulleys
from beltwise.engineering import Assessment, DriveSpec
from beltwise.engineering.layouts.inputs import PulleyRow
from beltwise.engineering.layouts.path import main_pair
from beltwise.plant import drives, specs
from beltwise.plant.access import CREW, EVERYONE
from beltwise.records.register import Drive
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.drive_fields import InputsForm, from_query, to_query
from beltwise.web.fields import HiddenNumberField
from beltwise.web.forms import Done, page, submit
from beltwise.web.layouts.rows import PulleyTable, starting_rows
from beltwise.words import InputError, _

blueprint = Blueprint("layouts", __name__)


class DriveLayoutForm(InputsForm):
    inputs = ("layout", "pulley_order")
    version = HiddenNumberField()


class LooseLayoutForm(InputsForm):
    inputs = ("belt", "belts", "driver_rpm", "power_kw", "layout", "pulley_order")


@dataclass
class Editor:
    """The form and its table as posted, with the drive that they describe or the faults in the way."""

    form: InputsForm
    table: PulleyTable
    pulleys: list[PulleyRow]
    faults: list[str] = field(default_factory=list)
    spec: DriveSpec | None = None
    assessment: Assessment | None = None

    @classmethod
    def read(cls, form: InputsForm, opened_with: DriveSpec) -> "Editor":
        table = PulleyTable.of(starting_rows(opened_with), request.form if request.method == "POST" else None)
        table.change(request.form.get("change", ""))
        editor = cls(form, table, *table.read())
        if not form.validate():
            editor.faults += [f"{each.label.text}: {message}" for each in form for message in each.errors]
        if not editor.faults:
            editor._assess(opened_with)
        return editor

    def changes(self, opened_with: DriveSpec) -> dict[str, Any]:
        """The two-pulley figures follow a changed list, so that lists and exports still describe the drive."""
        values = self.form.input_values()
        as_opened = [vars(row) for row in self.pulleys] == starting_rows(opened_with)
        if as_opened and values["pulley_order"] == opened_with.pulley_order:
            return values
        return values | {"pulleys": tuple(self.pulleys)} | main_pair(self.pulleys)

    def _assess(self, opened_with: DriveSpec) -> None:
        try:
            spec = DriveSpec.from_dict(opened_with.to_dict() | self.changes(opened_with))
            self.assessment, self.spec = specs.assess_spec(current_plant(), spec), spec
        except InputError as fault:
            self.faults.append(str(fault.message))

    def page(self, **context: object) -> Response:
        if self.faults and "then" in request.form:
            g.form_status = 422
        return page("layouts/editor.html", editor=self, draw_pulleys=draw_pulleys, **context)


@blueprint.route("/calculator/pulleys", methods=["GET", "POST"])
@allow(EVERYONE)
def calculator() -> Response:
    opened_with = from_query(request.args)
    editor = Editor.read(LooseLayoutForm(data=opened_with.to_dict()), opened_with)
    calculator_url = url_for("calculator.index")
    if request.form.get("then") == "unlist":
        return redirect(f"{calculator_url}?{to_query(replace(opened_with, pulleys=(), pulley_order=None))}", 303)
    if editor.spec and "then" in request.form:
        return redirect(f"{calculator_url}?{to_query(editor.spec)}", 303)
    return editor.page(drive=None, back=f"{calculator_url}?{to_query(opened_with)}", listed=bool(opened_with.pulleys))


@blueprint.route("/drives/<int:drive_id>/pulleys", methods=["GET", "POST"])
@allow(CREW)
def edit(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    opened_with, back = specs.specified(drive), url_for("drives.show", drive_id=drive.id)
    form = DriveLayoutForm(data=opened_with.to_dict() | {"version": drive.version})
    editor = Editor.read(form, opened_with)
    unlist = request.form.get("then") == "unlist"

    def save() -> Done:
        changes = {"pulleys": None, "pulley_order": None} if unlist else editor.changes(opened_with)
        drives.edit_drive(plant, drive, changes, form.version.data)
        return Done(back, _("Saved."))

    saved = submit(form, save) if "then" in request.form and (unlist or editor.spec) else None
    return saved or editor.page(drive=drive, back=back, listed=bool(opened_with.pulleys))
