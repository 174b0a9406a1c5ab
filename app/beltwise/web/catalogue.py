"""The catalogue: the plant's own belts, and the built-in tables beside them."""

from functools import cache
from typing import Any

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import Family
from beltwise.engineering.flat.catalogue import FLAT_BELTS, LAYER_NAMES
from beltwise.engineering.metal.catalogue import ALLOYS
from beltwise.engineering.round.catalogue import ROUND_BELTS
from beltwise.engineering.spec import INPUTS
from beltwise.engineering.v.sections import sections
from beltwise.plant import validate
from beltwise.plant.access import EVERYONE, PLANT_PLANNERS
from beltwise.plant.catalogue import editing
from beltwise.plant.paging import paged
from beltwise.records.catalogue import CatalogueBelt
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.current import current_plant
from beltwise.web.drive_fields import drive_fields
from beltwise.web.fields import HiddenNumberField, LineField, NoteField, QuantityField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.web.navigation import Entry, Section
from beltwise.words import Quantity, Text, _

blueprint = Blueprint("catalogue", __name__, url_prefix="/catalogue")
NAVIGATION = [Entry(Section.ENGINEERING, 40, Text("Catalogue"), "catalogue.index", "book")]
_RATED_AT_LABELS = {"rated_pulley_mm": Text("Rated on a small pulley of"), "rated_rpm": Text("Rated at a speed of")}


class BeltForm(Form):
    belt = LineField(Text("Belt code"), Text("Exactly as it will be typed on a drive."))
    maker = LineField(Text("Maker"))
    note = NoteField(Text("Note"), Text("Where the figures come from, such as the datasheet's date."))
    version = HiddenNumberField()

    def figures(self) -> list[Any]:
        return [field for field in self if field.name not in vars(BeltForm)]

    def entry(self) -> dict[str, Any]:
        return {name: value for name, value in self.data.items() if name != "version"}


@cache
def _form_for(family: Family) -> type[BeltForm]:
    fields = drive_fields(editing.FIGURES[family])
    if family is Family.V:
        hint = Text("The rating is then used only on drives close to this pulley and speed.")
        for name, label in _RATED_AT_LABELS.items():
            fields[name] = QuantityField(label, editing.RATED_AT[name][2], hint=hint if name == "rated_rpm" else None)
    return type("FamilyBeltForm", (BeltForm,), fields)


def _shown_figures(belt: CatalogueBelt) -> list[tuple[Text, object]]:
    shown: list[tuple[Text, object]] = []
    for name, value in belt.figures.items():
        declared = INPUTS[name]
        shown.append(
            (
                declared.label,
                declared.choices.get(value, value) if isinstance(value, str) else Quantity(value, declared.unit, 4),
            )
        )
    for name, label in _RATED_AT_LABELS.items():
        if value := getattr(belt, name):
            shown.append((label, Quantity(value, editing.RATED_AT[name][2])))
    return shown


@blueprint.get("")
@allow(EVERYONE)
def index() -> Response:
    belts = paged(current_plant(), editing.belts_query(request.args.get("q", "")), page_number())
    return page("catalogue/index.html", belts=belts, Family=Family, shown_figures=_shown_figures)


@blueprint.get("/<any(v, flat, round, metal):family>")
@allow(EVERYONE)
def built_in(family: str) -> Response:
    v_sections = [section for printed, section in sections().items() if printed == section.name]
    tables = {"v": v_sections, "flat": FLAT_BELTS.values(), "round": ROUND_BELTS.values(), "metal": ALLOYS.values()}
    return page(f"catalogue/{family}.html", family=family, rows=tables[family], layer_names=LAYER_NAMES)


@blueprint.route("/new", methods=["GET", "POST"])
@allow(PLANT_PLANNERS)
def create() -> Response:
    family = validate.member("family", request.args.get("family", Family.V), Family)
    form = _form_for(family)(data={"belt": request.args.get("belt")})

    def save() -> Done:
        belt = editing.add_belt(current_plant(), family, form.entry())
        return Done(url_for(".show", belt_id=belt.id), _("{belt} is in the catalogue.", belt=belt.code))

    return submit(form, save) or page("catalogue/form.html", form=form, family=family, Family=Family, belt=None)


@blueprint.get("/<int:belt_id>")
@allow(EVERYONE)
def show(belt_id: int) -> Response:
    plant = current_plant()
    belt = plant.get(CatalogueBelt, belt_id)
    drives = paged(plant, editing.drives_using(belt.code), page_number())
    return page(
        "catalogue/show.html", belt=belt, family=Family(belt.family), figures=_shown_figures(belt), drives=drives
    )


@blueprint.route("/<int:belt_id>/edit", methods=["GET", "POST"])
@allow(PLANT_PLANNERS)
def edit(belt_id: int) -> Response:
    plant = current_plant()
    belt = plant.get(CatalogueBelt, belt_id)
    form = _form_for(Family(belt.family))(obj=belt, data=belt.figures)
    del form["belt"]

    def save() -> Done:
        editing.edit_belt(plant, belt, form.entry(), form.version.data)
        return Done(url_for(".show", belt_id=belt_id), _("Saved. Its drives have been assessed again."))

    return submit(form, save) or page("catalogue/form.html", form=form, family=Family(belt.family), belt=belt)


@blueprint.post("/<int:belt_id>/archive")
@allow(PLANT_PLANNERS)
def archive(belt_id: int) -> Response:
    def save() -> Done:
        plant = current_plant()
        editing.set_archived(plant, plant.get(CatalogueBelt, belt_id), "restore" not in request.form)
        return Done(url_for(".show", belt_id=belt_id), _("Saved. Its drives have been assessed again."))

    return perform(save)
