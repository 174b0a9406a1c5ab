"""The form of one checklist step, made from what that step asks for."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import wtforms
from flask import request

from beltwise.engineering import Family
from beltwise.engineering.marks import DEFAULT_MARKS_MM
from beltwise.engineering.verdict import ways_to_measure
from beltwise.plant.checks import SlipError
from beltwise.plant.checks.advice import GROOVE_CONDITIONS, METHOD_NAMES
from beltwise.plant.checks.entry import MOST_VALUES
from beltwise.plant.fitting.answers import Answers
from beltwise.plant.fitting.checklists import Ask, Step, StepKind
from beltwise.plant.fitting.guide import Guide
from beltwise.plant.fitting.progress import HANDS_ON
from beltwise.plant.installations import REMOVAL_REASONS
from beltwise.web.fields import ChoiceField, FlagField, LineField, NoteField, QuantityField, RadioField, WholeField
from beltwise.web.forms import Form
from beltwise.words import InputError, Text

Fields = Iterator[tuple[str, Any]]
BOXES_FOR_UNKNOWN_COUNT = 2
MODULE = "module"


class StepForm(Form):
    """Each belt has a box of its own, named `module_1`, `force_1` and so on."""

    queried = False

    def boxes(self, stem: str) -> list[wtforms.Field]:
        return [field for field in self if field.name.rpartition("_")[0] == stem]

    def _typed_in(self, stem: str) -> tuple[Any, ...]:
        return tuple(box.data for box in self.boxes(stem) if box.data is not None)

    def answers(self) -> Answers:
        typed = self.values(*Answers.model_fields)
        typed |= {"modules": self._typed_in(MODULE), "as_left": self._typed_in(typed.get("method") or "-")}
        return Answers.model_validate({name: value for name, value in typed.items() if value not in (None, "")})

    def refuse(self, fault: InputError) -> None:
        stem = {"modules": MODULE, "as_left": self.values("method").get("method")}.get(fault.field)
        if stem and (boxes := self.boxes(stem)):
            fault = type(fault)(boxes[0].name, fault.message)
        self.queried = isinstance(fault, SlipError)
        super().refuse(fault)


def _boxes_posted() -> int:
    """The fitter may have counted more belts than the drive's record has."""
    numbers = [request.form.get("belts", ""), *(name.rpartition("_")[2] for name in request.form)]
    return min(max((int(number) for number in numbers if re.fullmatch("[0-9]{1,2}", number)), default=0), MOST_VALUES)


def _box_labels(guide: Guide, single: Text) -> Iterator[tuple[int, Text]]:
    several = guide.assessment.belt is not None and guide.assessment.belt.family is Family.V
    count = max(guide.spec.belts or (BOXES_FOR_UNKNOWN_COUNT if several else 1), _boxes_posted())
    for number in range(1, count + 1):
        yield number, Text("Belt {number}", number=number) if count > 1 else single


def _belt_fields(guide: Guide) -> Fields:
    belt = guide.assessment.belt
    yield "stock", LineField(Text("Where is it from?"))
    yield "maker", LineField(Text("Maker"))
    if belt and belt.family is Family.V:
        yield "belts", WholeField(Text("Number of belts"))
        yield "used", FlagField(Text("The belts have run before"))
    if guide.module_limit:
        yield from ((f"{MODULE}_{number}", WholeField(label)) for number, label in _box_labels(guide, Text("Module")))


def _reading_fields(guide: Guide) -> Fields:
    measures = ways_to_measure(guide.assessment)
    options = {measure: METHOD_NAMES[measure] for measure in measures}
    yield "method", RadioField(Text("Measured by"), options, default=measures[0])
    for measure in measures:
        for number, label in _box_labels(guide, METHOD_NAMES[measure]):
            yield f"{measure}_{number}", QuantityField(label, measure.unit)
    yield "confirmed", FlagField(Text("I have checked it: the figure is right"))
    yield "unmeasured", FlagField(Text("I cannot measure it now"))


def _asked_fields(ask: Ask, guide: Guide) -> Fields:
    match ask:
        case Ask.REASON:
            yield (
                "reason",
                ChoiceField(Text("Why is it coming off?"), REMOVAL_REASONS, Text("Not known, or none was on")),
            )
        case Ask.GROOVES:
            yield "groove_condition", RadioField(Text("The pulleys are now"), GROOVE_CONDITIONS, required=True)
        case Ask.ALIGNMENT:
            yield "offset_mm", QuantityField(Text("Gap at the straightedge"), "mm")
            yield "offset_over_mm", QuantityField(Text("Over a distance of"), "mm", default=guide.spec.centres_mm)
        case Ask.BELTS:
            yield from _belt_fields(guide)
        case Ask.MARKS:
            yield "marks_mm", QuantityField(Text("Spacing as drawn"), "mm", required=True)
            if "elongation_pct" not in guide.assessment.values or guide.progress.answers.elongation_pct:
                hint = Text("From the belt maker's calculation, if you have it.")
                yield "elongation_pct", QuantityField(Text("Initial elongation"), "%", hint=hint)
        case Ask.READING:
            yield from _reading_fields(guide)
        case Ask.MARKS_BEFORE:
            yield "marks_before_mm", QuantityField(Text("Spacing before slackening"), "mm", required=True)
            yield "marks_again_mm", QuantityField(Text("Measure it once more"), "mm", required=True)
        case Ask.MARKS_AFTER:
            yield "marks_after_mm", QuantityField(Text("Spacing now"), "mm", required=True)


def _fields(step: Step, guide: Guide) -> Fields:
    if step.kind is StepKind.LOCK_OUT or step.kind in HANDS_ON:
        yield "locked_out", FlagField(Text("My own lock is on, and the machine will not start"))
    if step.kind is StepKind.REST:
        yield "cut_short", FlagField(Text("Go on before the rest is over"))
    for ask in step.asks:
        yield from _asked_fields(ask, guide)
    yield "note", NoteField(Text("Note"))


def _shown_values(step: Step, guide: Guide) -> Mapping[str, Any]:
    answers, entry = guide.progress.answers, guide.progress.done.get(step.id)
    values = {name: value for name, value in answers if value is not None}
    values |= {f"{MODULE}_{number}": module for number, module in enumerate(answers.modules, 1)}
    values |= {f"{answers.method}_{number}": value for number, value in enumerate(answers.as_left, 1)}
    return values | {
        "belts": guide.spec.belts,
        "marks_mm": guide.spec.marks_mm or DEFAULT_MARKS_MM,
        "note": entry.note if entry else "",
        # A confirmation is for the values that were queried, never for the next ones.
        "confirmed": False,
    }


def step_form(step: Step, guide: Guide, *, posted: bool) -> StepForm:
    """A page holds every step's form, and only the one that was `posted` reads the request."""
    values = _shown_values(step, guide)
    form: StepForm = type("StepForm", (StepForm,), dict(_fields(step, guide)))(data=values)
    if not posted:
        form.process(data=values)
    for field in form:
        field.id = field.label.field_id = f"{step.id}-{field.name}"
    return form
