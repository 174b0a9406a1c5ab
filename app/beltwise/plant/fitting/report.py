"""What a fitting report says, for the page and the paper alike."""

from collections.abc import Iterator
from dataclasses import dataclass

from beltwise.engineering import DriveSpec
from beltwise.plant import specs
from beltwise.plant.checks.advice import GROOVE_CONDITIONS, METHOD_NAMES
from beltwise.plant.context import Plant
from beltwise.plant.fitting.checklists import Step, StepKind
from beltwise.plant.fitting.guide import Guide, Result
from beltwise.plant.fitting.progress import Progress
from beltwise.plant.installations import REMOVAL_REASONS
from beltwise.records.fitting import Fitting, FittingState
from beltwise.words import Quantity, Text, _

Fact = tuple[str, object]
STATE_NAMES = {
    FittingState.OPEN: Text("Under way"),
    FittingState.FINISHED: Text("Finished"),
    FittingState.ABANDONED: Text("Given up"),
}


@dataclass(frozen=True)
class Report:
    fitting: Fitting
    guide: Guide

    @property
    def state(self) -> Text:
        return STATE_NAMES[self.fitting.state]

    @property
    def target(self) -> Text | None:
        """What the belt was set to. For a refit that is the spacing that it had, not a new belt's target."""
        if marks_before_mm := self.guide.progress.answers.marks_before_mm:
            return Text("Stretch the marks back to {marks_before_mm}", marks_before_mm=Quantity(marks_before_mm, "mm"))
        target = None if self.guide.progress.checklist.same_belt else self.guide.assessment.target
        return target.headline if target else None

    @property
    def target_source(self) -> Text | None:
        target = self.guide.assessment.target
        return target.source if target and not self.guide.progress.checklist.same_belt else None

    @property
    def results(self) -> list[Result]:
        return [result for step in self.guide.progress.checklist.steps for result in self.guide.results(step)]

    @property
    def belt_facts(self) -> list[Fact]:
        return [(name, value) for name, value in self._belt_facts() if value]

    @property
    def measured_facts(self) -> list[Fact]:
        return list(self._measured_facts())

    def remarks(self, step: Step) -> list[str]:
        """Every note that was saved with the step, and anything unusual in how it was done."""
        entries = [entry for entry in self.guide.progress.entries if entry.step_id == step.id]
        remarks = [entry.note for entry in entries if entry.note]
        if any(entry.answers.get("cut_short") for entry in entries):
            remarks.append(_("The rest was cut short."))
        if step.kind is not StepKind.LOCK_OUT:
            remarks += [_("{name} confirmed their own lock.", name=each.done_by) for each in entries if each.locked_out]
        return list(dict.fromkeys(remarks))

    def _belt_facts(self) -> Iterator[Fact]:
        spec, answers, values = self.guide.spec, self.guide.progress.answers, self.guide.assessment.values
        yield _("Belt"), f"{spec.belts} × {spec.belt}" if spec.belts and spec.belts > 1 else spec.belt
        yield _("Maker"), answers.maker
        yield _("Modules"), ", ".join(map(str, spec.modules))
        yield _("Width"), spec.width_mm and Quantity(spec.width_mm, "mm")
        yield _("Length to order"), "order_length_mm" in values and Quantity(values["order_length_mm"], "mm")
        yield _("Initial elongation"), "elongation_pct" in values and Quantity(values["elongation_pct"], "%")
        yield _("Condition"), _("The same belt, refitted") if self.guide.progress.checklist.same_belt else None
        yield _("Condition"), answers.used and _("Used")
        yield _("Taken from the store"), answers.stock and _("Yes")
        yield _("Old belt came off"), answers.reason and REMOVAL_REASONS[answers.reason]

    def _measured_facts(self) -> Iterator[Fact]:
        answers = self.guide.progress.answers
        spacings = {
            _("Marks on the slack belt"): answers.marks_mm,
            _("Spacing before slackening"): answers.marks_before_mm,
            _("Spacing as left"): answers.marks_after_mm,
        }
        yield from ((name, Quantity(spacing_mm, "mm")) for name, spacing_mm in spacings.items() if spacing_mm)
        if answers.method:
            each = "; ".join(str(Quantity(value, answers.method.unit)) for value in answers.as_left)
            yield _("{method}, as left", method=METHOD_NAMES[answers.method]), each
        if answers.offset_mm is not None and answers.offset_over_mm:
            gap, distance = Quantity(answers.offset_mm, "mm"), Quantity(answers.offset_over_mm, "mm")
            yield _("Alignment"), _("{gap} over {distance}", gap=gap, distance=distance)
        if answers.groove_condition:
            yield _("Pulleys"), GROOVE_CONDITIONS[answers.groove_condition]


def report_of(plant: Plant, fitting: Fitting) -> Report:
    """A closed fitting is reported with the drive as it then stood."""
    progress = Progress.of(fitting)
    if fitting.spec is None:
        return Report(fitting, Guide.of(plant, fitting.drive, progress))
    spec = DriveSpec.from_dict(fitting.spec)
    return Report(fitting, Guide(progress, spec, specs.assess_spec(plant, spec)))
