"""A checklist as one fitter sees it now: this drive's figures in its steps, and what each entry has shown."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from beltwise.engineering import Assessment, DriveSpec, Finding, Measure, Severity
from beltwise.engineering.v.sets import module_limit
from beltwise.engineering.verdict import (
    ALIGNMENT_LIMIT_DEG,
    ReadingTarget,
    Verdict,
    alignment_deg,
    is_misaligned,
    reading_target,
)
from beltwise.plant import specs
from beltwise.plant.checks import advice
from beltwise.plant.context import Plant
from beltwise.plant.fitting.answers import spec_of
from beltwise.plant.fitting.checklists import Ask, Step
from beltwise.plant.fitting.figures import figures_of, fill, placeholders
from beltwise.plant.fitting.progress import Progress
from beltwise.plant.fitting.vetting import refit_target
from beltwise.records.checks import GrooveCondition
from beltwise.records.register import Drive
from beltwise.words import Quantity, Text


@dataclass(frozen=True)
class Line:
    words: Text
    main: bool = False
    known: bool = True


@dataclass(frozen=True)
class Result:
    """What a saved entry showed. Its tone is good, warn or bad."""

    tone: str
    words: Text


@dataclass(frozen=True)
class Guide:
    progress: Progress
    spec: DriveSpec
    assessment: Assessment

    @classmethod
    def of(cls, plant: Plant, drive: Drive, progress: Progress) -> "Guide":
        spec = spec_of(plant, drive, progress.checklist, progress.answers)
        return cls(progress, spec, specs.assess_spec(plant, spec))

    @cached_property
    def _figures(self) -> dict[str, object]:
        return figures_of(self.spec, self.assessment, self.progress.answers.marks_before_mm)

    def lines(self, step: Step) -> Iterator[Line]:
        for figure in step.figures:
            if words := fill(figure.text, self._figures):
                yield Line(words, figure.main)
            elif figure.hint:
                yield Line(Text(figure.hint), known=False)

    def quotes_target(self, step: Step) -> bool:
        return self.assessment.target is not None and bool({"target", "first_marks"} & _figures_in(step))

    def stretch_ratios(self, step: Step) -> list[float]:
        """The step's spacing, or its least and most, over the slack spacing. It holds for marks of any length."""
        values = self.assessment.values
        if not self.quotes_target(step) or "slack_marks_mm" not in values:
            return []
        names = ["marks_mm"] if "marks_mm" in values else ["marks_min_mm", "marks_max_mm"]
        if "first_marks" in _figures_in(step):
            names = ["first_step_min_mm", "first_step_max_mm"]
        return [values[name] / values["slack_marks_mm"] for name in names if name in values]

    @property
    def cautions(self) -> list[Finding]:
        """What is wrong with the drive itself. A mismatched set is shown at the step that entered it."""
        return [
            finding
            for finding in self.assessment.findings
            if finding.severity is not Severity.INFO and finding.code != "set-mismatch"
        ]

    @property
    def module_limit(self) -> int | None:
        return module_limit(self.assessment.belt) if self.assessment.belt else None

    @property
    def reading_targets(self) -> dict[Measure, ReadingTarget]:
        """What a measurement is judged against. For a refit that is the spacing that the belt had."""
        if self.progress.checklist.asks(Ask.MARKS_BEFORE):
            before_mm = self.progress.answers.marks_before_mm
            return {Measure.MARKS: refit_target(before_mm)} if before_mm else {}
        return {measure: target for measure in Measure if (target := reading_target(self.assessment, measure))}

    def notes(self, step: Step) -> tuple[Text, ...]:
        if step.notes == "target" and self.assessment.target:
            return self.assessment.target.notes
        return self.assessment.notes if step.notes == "drive" else ()

    def results(self, step: Step) -> list[Result]:
        if step.id not in self.progress.done:
            return []
        return [result for ask in step.asks for result in self._results_of(ask)]

    def needs_attention(self, step: Step) -> bool:
        return any(result.tone == "bad" for result in self.results(step))

    def _results_of(self, ask: Ask) -> Iterator[Result]:
        answers = self.progress.answers
        if ask is Ask.GROOVES and answers.groove_condition and answers.groove_condition is not GrooveCondition.GOOD:
            state = advice.GROOVE_CONDITIONS[answers.groove_condition]
            yield Result("warn", Text("Pulleys: {state}. Put that right, or the belts will not last.", state=state))
        elif ask is Ask.ALIGNMENT and answers.offset_mm is not None and answers.offset_over_mm:
            yield _alignment_result(alignment_deg(answers.offset_mm, answers.offset_over_mm))
        elif ask is Ask.BELTS:
            yield from self._set_results()
        elif ask is Ask.READING and answers.method:
            yield from _tension_results(self.reading_targets.get(answers.method), answers.as_left)
        elif ask is Ask.READING:
            yield Result("warn", Text("The tension was not measured. It is left as a job for the planner."))
        elif ask is Ask.MARKS_AFTER and answers.marks_after_mm:
            yield from _tension_results(self.reading_targets.get(Measure.MARKS), (answers.marks_after_mm,))

    def _set_results(self) -> Iterator[Result]:
        mismatch = next((finding for finding in self.assessment.findings if finding.code == "set-mismatch"), None)
        if mismatch:
            yield Result("bad", Text("{cause} {remedy}", cause=mismatch.cause, remedy=mismatch.remedy))
        elif len(self.spec.modules) > 1 and self.module_limit:
            yield Result("good", Text("The set is matched."))


def _figures_in(step: Step) -> set[str]:
    return {name for figure in step.figures for name in placeholders(figure.text)}


def _alignment_result(angle_deg: float) -> Result:
    told = {"angle": Quantity(angle_deg, "°", 2), "limit": Quantity(ALIGNMENT_LIMIT_DEG, "°")}
    if is_misaligned(angle_deg):
        return Result("bad", Text("Out of line by {angle}; the limit is {limit}. Align and measure again.", **told))
    return Result("good", Text("In line: {angle}, within {limit}.", **told))


def _tension_results(target: ReadingTarget | None, values: tuple[float, ...]) -> Iterator[Result]:
    if target is None:
        yield Result("warn", Text("There is no target to judge this reading against."))
        return
    verdict = target.judge(values)
    mean = Quantity(fmean(values), target.measure.unit)
    told = {
        "verdict": advice.VERDICT_NAMES[verdict],
        "value": Text("mean {mean}", mean=mean) if len(values) > 1 else mean,
    }
    if verdict is Verdict.GOOD:
        yield Result("good", Text("{verdict}: {value}.", **told))
    else:
        yield Result("bad", Text("{verdict}: {value}. {advice}", advice=advice.what_to_do(verdict, target), **told))
    if target.is_uneven(values):
        yield Result("warn", advice.UNEVEN)
