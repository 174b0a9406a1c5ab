"""Recording a change of belts in one form, and correcting the record of those that are on a drive."""

from typing import Any

from flask import Blueprint, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import Assessment
from beltwise.engineering.v.sets import module_limit
from beltwise.plant import installations, specs, stock
from beltwise.plant.access import CREW
from beltwise.records.register import Drive, Installation
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.drive_fields import InputsForm
from beltwise.web.fields import ChoiceField, DateField, FlagField, HiddenNumberField, LineField, NoteField, RadioField
from beltwise.web.forms import Done, page, submit
from beltwise.words import InputError, Text, _

blueprint = Blueprint("installations", __name__)


class BeltsForm(InputsForm):
    inputs = ("belt", "belts", "modules", "elongation_pct", "marks_mm", "used")
    maker = LineField(Text("Maker"))
    installed_on = DateField(Text("Fitted on"))
    note = NoteField(Text("Note"))
    version = HiddenNumberField()

    def belt_values(self) -> dict[str, Any]:
        return self.values(*installations.FIELDS)


class ReplaceForm(BeltsForm):
    reason = ChoiceField(Text("Why the old belts came off"), installations.REMOVAL_REASONS, Text("Choose…"))
    removal_note = LineField(Text("What they looked like"))
    respecify = FlagField(Text("If these differ from the drive's belts, specify them from now on"))
    stock = RadioField(
        Text("Take them from stock"), blank=Text("Not from stock"), hint=Text("A set brings its own maker and modules.")
    )
    replacing_id = HiddenNumberField()


def _set_in_words(offer: stock.Offer) -> str:
    return " · ".join(map(str, [offer.title, offer.places, *offer.warnings]))


def _as_typed(form: BeltsForm, drive: Drive) -> dict[str, Any]:
    """What the belts in the form would mean for the drive, or what is wrong with them."""
    plant = current_plant()
    assessment: Assessment | None = None
    fault: object = next((message for field in form for message in field.process_errors), None)
    try:
        columns = installations.checked_columns(plant, drive, form.belt_values(), plant.today(drive.machine.site))
        assessment = specs.assess_spec(plant, specs.with_belts(drive, {name: columns[name] for name in form.inputs}))
    except InputError as error:
        fault = fault or error.message
    limit = module_limit(assessment.belt) if assessment and assessment.belt else None
    return {"form": form, "drive": drive, "assessment": assessment, "fault": fault, "module_limit": limit}


@blueprint.route("/drives/<int:drive_id>/belts/replace", methods=["GET", "POST"])
@allow(CREW)
def replace(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    old = drive.installation
    form = ReplaceForm(
        data=specs.specified_values(drive),
        installed_on=plant.today(drive.machine.site),
        replacing_id=old and old.id,
    )
    offers = stock.offer_sets(plant, drive)
    form.stock.offer({offer.token: _set_in_words(offer) for offer in offers})

    def save() -> Done:
        if form.reason.data is None and old and old.belt:
            raise InputError("reason", Text("Choose one from the list."))
        options = form.values("reason", "removal_note", "replacing_id", "respecify")
        installations.fit_belts(plant, drive, form.belt_values(), stock_set=form.stock.data, **options)
        return Done(url_for("drives.show", drive_id=drive_id), _("The new belts are recorded."))

    return submit(form, save) or page(
        "installations/form.html", replacing=True, offers=offers, **_as_typed(form, drive)
    )


@blueprint.route("/installations/<int:installation_id>/edit", methods=["GET", "POST"])
@allow(CREW)
def correct(installation_id: int) -> Response:
    plant = current_plant()
    installation = plant.get(Installation, installation_id)
    form = BeltsForm(obj=installation)

    def save() -> Done:
        installations.correct_installation(plant, installation, form.belt_values(), form.version.data)
        return Done(url_for("drives.show", drive_id=installation.drive_id), _("Saved."))

    return submit(form, save) or page("installations/form.html", replacing=False, **_as_typed(form, installation.drive))


@blueprint.post("/drives/<int:drive_id>/belts/as-typed")
@allow(CREW)
def as_typed(drive_id: int) -> Response:
    drive = current_plant().get(Drive, drive_id)
    return page("installations/_as_typed.html", **_as_typed(BeltsForm(data=specs.specified_values(drive)), drive))
