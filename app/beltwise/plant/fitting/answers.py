"""What a fitter enters along the way, and the drive as those entries describe it."""

from dataclasses import replace

from pydantic import BaseModel, ConfigDict

from beltwise.engineering import DriveSpec, Measure
from beltwise.plant import specs
from beltwise.plant.checks import Check
from beltwise.plant.context import Plant
from beltwise.plant.fitting.checklists import Ask, Checklist
from beltwise.records.checks import GrooveCondition
from beltwise.records.register import Drive, RemovalReason


class Answers(BaseModel):
    """Metric, and named as the installation and the reading name them."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    reason: RemovalReason | None = None
    groove_condition: GrooveCondition | None = None
    offset_mm: float | None = None
    offset_over_mm: float | None = None
    stock: str | None = None
    belt: str | None = None
    belts: int | None = None
    maker: str = ""
    modules: tuple[int, ...] = ()
    used: bool = False
    marks_mm: float | None = None
    elongation_pct: float | None = None
    method: Measure | None = None
    as_left: tuple[float, ...] = ()
    confirmed: bool = False
    unmeasured: bool = False
    marks_before_mm: float | None = None
    marks_again_mm: float | None = None
    marks_after_mm: float | None = None
    cut_short: bool = False

    def updated(self, **changes: object) -> "Answers":
        return self.model_copy(update=changes)

    def check(self) -> Check | None:
        """What was measured and seen, as the reading that the fitting leaves behind."""
        if not self.as_left and self.offset_mm is None and self.groove_condition is None:
            return None
        return Check(
            method=self.method,
            as_left=self.as_left,
            confirmed=self.confirmed,
            offset_mm=self.offset_mm,
            offset_over_mm=self.offset_over_mm,
            groove_condition=self.groove_condition,
        )

    def fitted(self) -> dict[str, object]:
        """The belts that are going on, as an installation records them."""
        return self.model_dump(include={"belt", "belts", "modules", "used", "marks_mm", "elongation_pct"})


ANSWERS_TO = {
    Ask.REASON: ("reason",),
    Ask.GROOVES: ("groove_condition",),
    Ask.ALIGNMENT: ("offset_mm", "offset_over_mm"),
    Ask.BELTS: ("stock", "belt", "belts", "maker", "modules", "used"),
    Ask.MARKS: ("marks_mm", "elongation_pct"),
    Ask.READING: ("method", "as_left", "confirmed", "unmeasured"),
    Ask.MARKS_BEFORE: ("marks_before_mm", "marks_again_mm"),
    Ask.MARKS_AFTER: ("marks_after_mm",),
}


def spec_of(plant: Plant, drive: Drive, checklist: Checklist, answers: Answers) -> DriveSpec:
    """The drive with the belts that are going on it, not those that are coming off."""
    spec = specs.as_fitted(plant, drive) if checklist.same_belt else specs.with_belts(drive, answers.fitted())
    return replace(spec, two_steps=checklist.has_rest)
