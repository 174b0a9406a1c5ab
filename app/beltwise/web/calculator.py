"""The calculator, which answers as you type. The drive form shows the same answer beside its fields."""

import wtforms
from flask import Blueprint, g, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.engineering import Assessment, DriveSpec, Family, read_belt
from beltwise.plant import specs
from beltwise.plant.access import EVERYONE
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.drive_fields import TYPED_INPUTS, InputsForm, from_query, to_query
from beltwise.web.forms import page
from beltwise.web.navigation import Entry, Section
from beltwise.words import InputError, Text

blueprint = Blueprint("calculator", __name__, url_prefix="/calculator")
NAVIGATION = [Entry(Section.ENGINEERING, 10, Text("Calculator"), "calculator.index", "calculator")]


class CalculatorForm(InputsForm):
    inputs = TYPED_INPUTS
    # The drive that the form opened with: it holds the exact values, and the inputs that have no field.
    opened_with = wtforms.HiddenField()

    def __init__(self, opened_with: DriveSpec, **others: object) -> None:
        self._opened_with = opened_with.to_dict()
        super().__init__(data={**self._opened_with, "opened_with": to_query(opened_with), **others})

    def spec(self) -> DriveSpec:
        return DriveSpec.from_dict(self._opened_with | self.input_values())

    def answer(self) -> Assessment | None:
        """None if a field is wrong; the form then holds the error."""
        if not self.validate():
            return None
        try:
            return specs.assess_spec(current_plant(), self.spec())
        except InputError as fault:
            self.refuse(fault)
            return None

    def belt_family(self, answer: Assessment | None) -> Family | None:
        """Known even while another field is wrong, so that the family's own fields stay on show."""
        if answer is not None:
            return answer.belt.family if answer.belt else None
        try:
            return self["belt_kind"].data or read_belt(self["belt"].data or "").family
        except InputError:
            return None


def _form() -> CalculatorForm:
    return CalculatorForm(from_query(request.form.get("opened_with", "") if request.form else request.args))


@blueprint.route("", methods=["GET", "POST"])
@allow(EVERYONE)
def index() -> Response:
    form = _form()
    assessment = form.answer()
    if assessment is None:
        g.form_status = 422
    elif request.method == "POST":
        endpoint = {"save": "drives.save_calculated", "pulleys": "layouts.calculator"}.get(request.form.get("then", ""))
        return redirect(f"{url_for(endpoint or '.index')}?{to_query(form.spec())}", 303)
    return page("calculator/index.html", form=form, assessment=assessment)


@blueprint.post("/answer")
@allow(EVERYONE)
def answer() -> Response:
    form = _form()
    return page("calculator/_answer.html", form=form, assessment=form.answer())
