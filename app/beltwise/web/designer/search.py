"""Design a drive from nothing, or ask "what if" of an existing one."""

from typing import Any

from flask import abort, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import DriveSpec, Family
from beltwise.engineering.designer.brief import BRIEF_INPUTS, FAMILIES, Brief
from beltwise.engineering.designer.outcome import Outcome
from beltwise.engineering.inputs import Group
from beltwise.plant import specs
from beltwise.plant.access import EVERYONE
from beltwise.plant.catalogue.figures import own_belts, with_catalogue
from beltwise.printing.design_sheet import design_sheet
from beltwise.records.register import Drive
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, url_with
from beltwise.web.current import current_plant
from beltwise.web.designer import blueprint, tabs
from beltwise.web.designer.forms import QuestionForm, question_form
from beltwise.web.drive_fields import to_query
from beltwise.web.forms import page
from beltwise.web.printed import document_response
from beltwise.words import Text

_FIRST = ("power_kw", "driver_rpm", "driven_rpm", "centres_mm")
_FOLDS = {
    Group.DUTY: Text("Duty"),
    Group.ROOM: Group.ROOM.label,
    Group.GEOMETRY: Text("Pulleys to keep, and speed error"),
    Group.NEEDS: Group.NEEDS.label,
    Group.SURROUNDINGS: Group.SURROUNDINGS.label,
}
_NAMES = {
    family: [name for name, each in BRIEF_INPUTS.items() if family in each.families and name != "family"]
    for family in FAMILIES
}
_FORMS = {family: question_form(Brief, names) for family, names in _NAMES.items()}
_EXAMPLES: dict[Family, dict[str, Any]] = {
    Family.V: {"power_kw": 7.5, "driver_rpm": 1160, "driven_rpm": 600, "centres_mm": 450},
    Family.FLAT: {"power_kw": 15, "driver_rpm": 1450, "driven_rpm": 725, "centres_mm": 1000},
    Family.ROUND: {"power_kw": 0.2, "driver_rpm": 1450, "driven_rpm": 500, "centres_mm": 250},
    Family.METAL: {"power_kw": 0.05, "driver_rpm": 120, "driven_rpm": 120, "centres_mm": 600},
}


@blueprint.get("")
@allow(EVERYONE)
def index() -> Response:
    family = _family(Family.V)
    return _design(family, _EXAMPLES[family] if "example" in request.args else {})


@blueprint.get("/drives/<int:drive_id>")
@allow(EVERYONE)
def what_if(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    present = with_catalogue(plant, specs.as_fitted(plant, drive))
    start = Brief.like(present)
    return _design(_family(Family(start.family)), vars(start), drive, present)


def _family(default: Family) -> Family:
    return next((family for family in FAMILIES if family.value == request.args.get("family")), default)


def _design(
    family: Family, start: dict[str, Any], drive: Drive | None = None, present: DriveSpec | None = None
) -> Response:
    form = _FORMS[family](start)

    def ask(values: dict[str, Any]) -> tuple[Brief, Outcome]:
        from beltwise.engineering.designer.search import design  # An idle server does without numpy.

        brief = Brief.from_dict(values | {"family": family.value})
        return brief, design(brief, present, own=own_belts(current_plant()))

    ready = form.asked or all(start.get(name) for name in ("power_kw", "driver_rpm", "driven_rpm"))
    answer = form.answer(ask) if ready else None
    if answer and "print" in request.args:
        return _printed(*answer)
    return page(
        "designer/index.html",
        form=form,
        family=family,
        drive=drive,
        outcome=answer[1] if answer else None,
        first_fields=[form[name] for name in _FIRST],
        folds=_folds(form, family),
        tabs=tabs(family.value, _keeping_the_brief if form.asked or drive else None),
        example_url=url_for(".index", family=family.value, example=1),
        to_query=to_query,
    )


def _keeping_the_brief(family: Family) -> str:
    # A V-belt form has no box for the take-up, and an absent box would read as "none".
    keeps_take_up = "take_up" in request.args or "take_up" not in _NAMES[_family(Family.V)]
    return url_with(family=family.value, take_up="y" if keeps_take_up else None)


def _folds(form: QuestionForm, family: Family) -> list[tuple[Text, list[Any], bool]]:
    """Each fold's heading, its fields, and whether any of them is in use."""
    blank = vars(Brief())
    folds = []
    for group, label in _FOLDS.items():
        names = [name for name in _NAMES[family] if BRIEF_INPUTS[name].group is group and name not in _FIRST]
        if names:
            in_use = any(form[name].errors or form[name].data != blank[name] for name in names)
            folds.append((label, [form[name] for name in names], in_use))
    return folds


def _printed(brief: Brief, outcome: Outcome) -> Response:
    rank = number_argument("print") or 0
    if not 1 <= rank <= len(outcome.choices):
        abort(404)
    return document_response(design_sheet(brief, outcome.choices[rank - 1], outcome.caution), "proposed-drive")
