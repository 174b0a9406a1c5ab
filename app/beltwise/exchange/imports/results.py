"""What an import does, or would do, with each row."""

from collections import Counter
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, Self

from beltwise.words import InputError, Text


class Outcome(StrEnum):
    REFUSED = "refused"
    CREATED = "created"
    CHANGED = "changed"
    UNCHANGED = "unchanged"


@dataclass(frozen=True, slots=True)
class Problem:
    """`option` names the choice that would settle it, if there is one."""

    field: str
    cause: Text | str
    option: str | None = None


@dataclass(frozen=True, slots=True)
class Change:
    field: str
    before: Any
    after: Any


@dataclass(frozen=True, slots=True)
class RowResult:
    """`remarks` are things to know about a row that is accepted, such as a belt that does not fit its centres."""

    row: int
    outcome: Outcome
    title: str = ""
    changes: tuple[Change, ...] = ()
    problems: tuple[Problem, ...] = ()
    remarks: tuple[Text | str, ...] = ()

    @classmethod
    def refused(cls, row: int, title: str, error: InputError) -> Self:
        return cls(row, Outcome.REFUSED, title, problems=(Problem(error.field, error.message),))


@dataclass(frozen=True)
class Report:
    results: list[RowResult]
    notes: list[Text]
    saved: bool = False

    @property
    def counts(self) -> Counter[Outcome]:
        return Counter(result.outcome for result in self.results)

    def rows(self, outcome: Outcome) -> list[RowResult]:
        return [result for result in self.results if result.outcome is outcome]
