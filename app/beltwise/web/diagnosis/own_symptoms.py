"""An admin adds the plant's own symptoms, and adds causes to any symptom."""

from flask import Blueprint, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import Family
from beltwise.plant.access import ADMINS
from beltwise.plant.diagnosis import catalogue
from beltwise.plant.diagnosis.clues import Clue
from beltwise.records.diagnosis import OwnCause, OwnSymptom
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.fields import ChecklistField, ChoiceField, FlagField, HiddenNumberField, LineField, NoteField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.words import Text, _

blueprint = Blueprint("symptoms", __name__, url_prefix="/symptoms")
_ARCHIVED = Text("Archived: no longer offered, but kept in the history")


class SymptomForm(Form):
    title = LineField(Text("What the fitter sees or hears"), required=True)
    hint = LineField(Text("More detail"), Text("Optional. It is shown under the name."))
    families = ChecklistField(Text("Kinds of belt"))
    archived = FlagField(_ARCHIVED)
    version = HiddenNumberField()


class CauseForm(Form):
    title = LineField(Text("Cause"), required=True)
    how_to_check = NoteField(Text("How to check it"), Text("Write it for a drive that is locked out."), required=True)
    remedy = NoteField(Text("Remedy"), required=True)
    clue = ChoiceField(Text("Move it up the list when"), {clue: clue.label for clue in Clue}, Text("Nothing special"))
    try_first = FlagField(Text("Try it before the other causes"))
    archived = FlagField(_ARCHIVED)
    version = HiddenNumberField()


@blueprint.get("")
@allow(ADMINS)
def index() -> Response:
    plant = current_plant()
    symptoms = catalogue.all_symptoms(plant).values()
    return page(
        "diagnosis/catalogue.html",
        by_family={family: [each for each in symptoms if family in each.families] for family in Family},
        own_causes=catalogue.own_causes(plant),
        archived=[own for own in catalogue.own_symptoms(plant) if own.archived_at],
    )


@blueprint.get("/<key>")
@allow(ADMINS)
def show(key: str) -> Response:
    plant = current_plant()
    return page(
        "diagnosis/catalogue_symptom.html",
        symptom=catalogue.get_symptom(plant, key),
        own=next((own for own in catalogue.own_symptoms(plant) if own.key == key), None),
        own_causes={cause.key: cause for cause in catalogue.own_causes(plant)[key]},
    )


@blueprint.route("/new", methods=["GET", "POST"])
@blueprint.route("/own/<int:own_id>", methods=["GET", "POST"])
@allow(ADMINS)
def edit_symptom(own_id: int | None = None) -> Response:
    plant = current_plant()
    own = None if own_id is None else plant.get(OwnSymptom, own_id)
    form = SymptomForm(obj=own, archived=bool(own and own.archived_at))
    form.families.choices = [(family.value, str(family.label)) for family in Family]

    def save() -> Done:
        saved = catalogue.save_symptom(plant, own, **form.data)
        if own:
            return Done(url_for(".show", key=saved.key), _("Saved."))
        return Done(url_for(".edit_cause", key=saved.key), _("The symptom is saved. Now add its first cause."))

    return submit(form, save) or page("diagnosis/catalogue_symptom_form.html", form=form, own=own)


@blueprint.route("/<key>/causes/new", methods=["GET", "POST"])
@blueprint.route("/<key>/causes/<int:own_id>", methods=["GET", "POST"])
@allow(ADMINS)
def edit_cause(key: str, own_id: int | None = None) -> Response:
    plant = current_plant()
    symptom = catalogue.get_symptom(plant, key)
    own = None if own_id is None else plant.get(OwnCause, own_id)
    form = CauseForm(obj=own, archived=bool(own and own.archived_at))

    def save() -> Done:
        saved = catalogue.save_cause(plant, key, own, **form.data)
        return Done(url_for(".show", key=saved.symptom_key), _("Saved."))

    return submit(form, save) or page("diagnosis/catalogue_cause_form.html", form=form, symptom=symptom, own=own)
