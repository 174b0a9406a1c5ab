"""Where a fitting stands, worked out from the steps saved in it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property

from beltwise.plant.fitting.answers import Answers
from beltwise.plant.fitting.checklists import Checklist, Step, StepKind
from beltwise.records.fitting import Fitting, FittingEntry
from beltwise.words import NotFoundError, Text

# Our rule: after a shift's length, nobody should trust a lock without looking at it.
LOCK_TRUSTED_FOR = timedelta(hours=8)
HANDS_ON = (StepKind.WORK, StepKind.GUARD)


@dataclass(frozen=True)
class Progress:
    checklist: Checklist
    entries: Sequence[FittingEntry] = ()

    @classmethod
    def of(cls, fitting: Fitting) -> "Progress":
        return cls(Checklist.model_validate(fitting.checklist), tuple(fitting.entries))

    @cached_property
    def done(self) -> dict[str, FittingEntry]:
        """The latest entry of each step that has been saved."""
        return {entry.step_id: entry for entry in self.entries}

    @property
    def next_step(self) -> Step | None:
        return next((step for step in self.checklist.steps if step.id not in self.done), None)

    @cached_property
    def answers(self) -> Answers:
        """All that has been entered, in every step."""
        return Answers.model_validate(
            {name: value for each in self.done.values() for name, value in each.answers.items()}
        )

    def step(self, step_id: str) -> Step:
        for step in self.checklist.steps:
            if step.id == step_id:
                return step
        raise NotFoundError(Text("This checklist has no such step."))

    def repeats(self, entry: FittingEntry) -> bool:
        """Whether the entry adds nothing to its step, as when a button is tapped twice."""
        earlier = self.done.get(entry.step_id)
        said = ("done_by", "answers", "note", "locked_out")
        return earlier is not None and all(getattr(earlier, name) == getattr(entry, name) for name in said)

    def rest_ends_at(self, rest: Step) -> datetime | None:
        """When a rest is over; None until the step before it is done."""
        before = self.checklist.steps[self.checklist.steps.index(rest) - 1]
        if rest.rest_hours is None or before.id not in self.done:
            return None
        return self.done[before.id].done_at + timedelta(hours=rest.rest_hours)

    def _since_lock_out(self) -> Sequence[FittingEntry]:
        """The entries from the latest lock-out step on: a lock confirmed before a run or a rest no longer counts."""
        lock_outs = [
            step.id for step in self.checklist.steps if step.kind is StepKind.LOCK_OUT and step.id in self.done
        ]
        steps = [entry.step_id for entry in self.entries]
        return self.entries[steps.index(lock_outs[-1]) :] if lock_outs else ()

    def has_locked_out(self, fitter: str) -> bool:
        """Whether this fitter has confirmed their own lock for the work now in hand."""
        return any(entry.locked_out and entry.done_by == fitter for entry in self._since_lock_out())

    def should_confirm_lock(self, fitter: str, now: datetime) -> bool:
        """Whether to ask before the next step: someone else locked out, or this fitter has been away."""
        if self.next_step is None or self.next_step.kind not in HANDS_ON:
            return False
        if not self.has_locked_out(fitter):
            return True
        return now - max(entry.done_at for entry in self.entries if entry.done_by == fitter) > LOCK_TRUSTED_FOR
