"""Checks each step's entries as it is saved, so that a slip is caught at the machine and not at the finish."""

from collections.abc import Callable

from beltwise.engineering import Family, Measure
from beltwise.engineering.verdict import ReadingTarget, Verdict, reading_target
from beltwise.plant import installations, specs, stock, validate
from beltwise.plant.checks.entry import Check, checked_columns
from beltwise.plant.context import Plant
from beltwise.plant.fitting.answers import Answers
from beltwise.plant.fitting.checklists import Ask
from beltwise.records.register import Drive
from beltwise.words import InputError, Quantity, Text

# Our rule: about as closely as a steel tape can be read against a pen line.
SAME_SPACING_MM = 0.5
SPACINGS_MM = (50, 10_000)


def refit_target(marks_before_mm: float) -> ReadingTarget:
    """A used belt goes back to the spacing that it had."""
    low_mm, high_mm = marks_before_mm - SAME_SPACING_MM, marks_before_mm + SAME_SPACING_MM
    return ReadingTarget(Measure.MARKS, low_mm, high_mm, marks_before_mm)


def is_back_at_its_spacing(answers: Answers) -> bool:
    return refit_target(answers.marks_before_mm or 0).judge([answers.marks_after_mm or 0]) is Verdict.GOOD


def _required(field: str, value: object) -> None:
    if value is None:
        raise InputError(field, Text("This cannot be empty."))


def _grooves(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    if answers.groove_condition is None:
        raise InputError("groove_condition", Text("Choose one from the list."))
    return answers


def _alignment(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    if answers.offset_mm is None:
        return answers.updated(offset_over_mm=None)
    checked_columns(Check(offset_mm=answers.offset_mm, offset_over_mm=answers.offset_over_mm), None, None)
    return answers


def _with_stock(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    """The store's record fills in the set. Where that record has gaps, what the fitter read off the belts stands."""
    offer = stock.offer_named(plant, drive, answers.stock or "")
    maker, modules = offer.maker, tuple(offer.modules)
    if not offer.confirmed:
        maker, modules = answers.maker or maker, answers.modules or (modules if len(modules) == drive.belts else ())
    return answers.updated(belt=offer.belt, belts=None, maker=maker, modules=modules, used=offer.used)


def _installable(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    values = {**answers.fitted(), "maker": answers.maker}
    columns = installations.checked_columns(plant, drive, values, plant.today(drive.machine.site))
    return answers.updated(maker=columns["maker"])


def _belts(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    answers = _with_stock(plant, drive, answers) if answers.stock else answers.updated(belt=None)
    count = drive.belts if answers.belts is None else answers.belts
    if drive.family == Family.V:
        _required("belts", count)
    answers = _installable(plant, drive, answers)
    if answers.modules and len(answers.modules) != count:
        raise InputError("modules", Text("Enter a module for every belt, or for none."))
    return answers


def _reading(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    spec = specs.with_belts(drive, answers.fitted())
    assessment = specs.assess_spec(plant, spec)
    if not answers.as_left and (answers.unmeasured or not (assessment.target and assessment.target.bands)):
        return answers.updated(method=None, unmeasured=True)
    if answers.method is None:
        raise InputError("method", Text("Choose one from the list."))
    if not answers.as_left or (spec.belts and len(answers.as_left) != spec.belts):
        raise InputError("as_left", Text("Measure every belt, and enter each value."))
    check = Check(method=answers.method, as_left=answers.as_left, confirmed=answers.confirmed)
    checked_columns(check, reading_target(assessment, answers.method), spec.belts)
    return answers.updated(unmeasured=False)


def _marks_before(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    """This spacing becomes the target, and nothing else can vouch for it, so it is measured twice."""
    for field in ("marks_before_mm", "marks_again_mm"):
        _required(field, getattr(answers, field))
        validate.within(field, getattr(answers, field), *SPACINGS_MM, "mm")
    apart_mm = abs((answers.marks_before_mm or 0) - (answers.marks_again_mm or 0))
    if round(apart_mm, 6) > SAME_SPACING_MM:
        message = Text("The two measurements differ by {gap}. Measure again.", gap=Quantity(apart_mm, "mm"))
        raise InputError("marks_again_mm", message)
    return answers


def _marks_after(plant: Plant, drive: Drive, answers: Answers) -> Answers:
    _required("marks_after_mm", answers.marks_after_mm)
    validate.within("marks_after_mm", answers.marks_after_mm, *SPACINGS_MM, "mm")
    return answers


_VETS: dict[Ask, Callable[[Plant, Drive, Answers], Answers]] = {
    Ask.GROOVES: _grooves,
    Ask.ALIGNMENT: _alignment,
    Ask.BELTS: _belts,
    Ask.MARKS: _installable,
    Ask.READING: _reading,
    Ask.MARKS_BEFORE: _marks_before,
    Ask.MARKS_AFTER: _marks_after,
}


def vet(plant: Plant, drive: Drive, ask: Ask, answers: Answers) -> Answers:
    """The answers as they will be stored. `answers` holds every step's, since one can depend on another's."""
    return _VETS[ask](plant, drive, answers) if ask in _VETS else answers
