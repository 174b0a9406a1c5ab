"""Fitting checklists: their format, the safety rules that each must keep, and the files that hold them."""

from collections import Counter
from enum import StrEnum
from functools import cache
from pathlib import Path
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from beltwise.engineering import DriveSpec, Family
from beltwise.plant.fitting.figures import FIGURE_NAMES, placeholders
from beltwise.plant.seed_files import Key, SeedModel, Wording, reading_toml
from beltwise.resources import SEED


class StepKind(StrEnum):
    LOCK_OUT = "lock-out"
    WORK = "work"
    REST = "rest"
    GUARD = "guard"
    RUN = "run"


class Ask(StrEnum):
    """What a step can ask the fitter to enter."""

    REASON = "reason"
    GROOVES = "grooves"
    ALIGNMENT = "alignment"
    BELTS = "belts"
    MARKS = "marks"
    READING = "reading"
    MARKS_BEFORE = "marks-before"
    MARKS_AFTER = "marks-after"


class Figure(SeedModel):
    """A line holding this drive's numbers. When one is not known, `hint` stands in, or the line is left out."""

    text: Wording
    hint: Wording | None = None
    main: bool = False

    @field_validator("text")
    @classmethod
    def _names_known_figures(cls, text: str) -> str:
        if unknown := placeholders(text) - FIGURE_NAMES:
            raise ValueError(f"there is no figure called {', '.join(sorted(unknown))}")
        return text


class Step(SeedModel):
    id: Key
    kind: StepKind = StepKind.WORK
    title: Wording
    text: Wording
    warning: Wording | None = None
    hint: Wording | None = None
    figures: tuple[Figure, ...] = ()
    asks: tuple[Ask, ...] = ()
    notes: Literal["drive", "target"] | None = None
    rest_hours: float | None = Field(default=None, gt=0, le=72)

    @model_validator(mode="after")
    def _suits_its_kind(self) -> Self:
        if self.asks and self.kind is not StepKind.WORK:
            raise ValueError(f"step {self.id} asks for entries, which only a work step may")
        if (self.kind is StepKind.REST) != (self.rest_hours is not None):
            raise ValueError(f"step {self.id}: a rest step, and no other, needs rest_hours")
        if any(placeholders(words or "") for words in (self.title, self.text, self.warning, self.hint)):
            raise ValueError(f"step {self.id} has a placeholder outside its figures")
        return self


# Hands go on a drive only while it is locked out, and it runs only with its guard on.
_MAY_FOLLOW = {
    StepKind.LOCK_OUT: {StepKind.REST, StepKind.RUN},
    StepKind.WORK: {StepKind.LOCK_OUT, StepKind.WORK},
    StepKind.REST: {StepKind.WORK},
    StepKind.GUARD: {StepKind.LOCK_OUT, StepKind.WORK},
    StepKind.RUN: {StepKind.GUARD},
}


class Checklist(SeedModel):
    id: Key
    title: Wording
    hint: Wording | None = None
    source: Wording
    families: tuple[Family, ...] = Field(min_length=1)
    take_up: bool | None = None
    same_belt: bool = False
    order: int = 1
    steps: tuple[Step, ...] = Field(min_length=3)

    @model_validator(mode="after")
    def _is_safe(self) -> Self:
        if self.steps[0].kind is not StepKind.LOCK_OUT:
            raise ValueError("the first step must be a lock-out")
        if self.steps[-1].kind is not StepKind.GUARD:
            raise ValueError("the last step must refit the guard")
        for before, step in zip(self.steps, self.steps[1:], strict=False):
            if before.kind not in _MAY_FOLLOW[step.kind]:
                raise ValueError(f"{step.kind} step {step.id} may not follow {before.kind} step {before.id}")
        return self

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        asks = [ask for step in self.steps for ask in step.asks]
        for what, names in ("step", [step.id for step in self.steps]), ("ask", asks):
            if repeated := [name for name, count in Counter(names).items() if count > 1]:
                raise ValueError(f"{what} {repeated[0]} appears twice")
        if Ask.MARKS_AFTER in asks and Ask.MARKS_BEFORE not in asks[: asks.index(Ask.MARKS_AFTER)]:
            raise ValueError("marks-after needs an earlier step that asks for marks-before")
        if Ask.MARKS_BEFORE in asks and Ask.READING in asks:
            raise ValueError("a checklist that returns to marks-before measures with marks-after, not reading")
        if self.same_belt and {Ask.BELTS, Ask.REASON, Ask.MARKS} & set(asks):
            raise ValueError("a same_belt checklist cannot ask for belts, reason or marks")
        return self

    @property
    def has_rest(self) -> bool:
        return any(step.kind is StepKind.REST for step in self.steps)

    def asks(self, ask: Ask) -> bool:
        return any(ask in step.asks for step in self.steps)

    def suits(self, family: Family, spec: DriveSpec) -> bool:
        """A drive that is recorded as needing two steps is never offered a new belt's full stretch in one."""
        needs_rest = spec.two_steps and spec.take_up and family is Family.FLAT and not self.same_belt
        return family in self.families and self.take_up in (None, spec.take_up) and (self.has_rest or not needs_rest)


def _with_shared_step(step: dict[str, Any], shared: dict[str, Any]) -> dict[str, Any]:
    own = dict(step)
    if (name := own.pop("use", None)) is None:
        return own
    if name not in shared:
        raise ValueError(f"there is no shared step called {name}")
    return {"id": name, **shared[name], **own}


@cache
def load_checklists(folder: Path = SEED / "checklists") -> dict[str, Checklist]:
    """Every checklist in the folder by its id, which is its file's name, in the order to offer them."""
    with reading_toml(folder / "shared" / "steps.toml") as shared:
        pass
    checklists = []
    for path in sorted(folder.glob("*.toml")):
        with reading_toml(path) as table:
            steps = [_with_shared_step(step, shared) for step in table.get("steps", [])]
            checklists.append(Checklist.model_validate({**table, "id": path.stem, "steps": steps}))
    return {each.id: each for each in sorted(checklists, key=lambda each: each.order)}
