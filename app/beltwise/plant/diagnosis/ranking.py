"""Puts a symptom's causes in order by what is known of the drive, and says why. No database, no clock."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from beltwise.plant.diagnosis.clues import Clue
from beltwise.plant.diagnosis.symptoms import Cause, Symptom
from beltwise.words import Text

# Points are our own rule. What was measured on this drive outranks what was worked out or remembered,
# and those outrank mere circumstance.
MEASURED = 5
FIXED_LAST_TIME = 4
FINDING = 4
FOUND_BEFORE = 2
CIRCUMSTANCE = 1
FOUND_ELSEWHERE = 1
FEWEST_OTHER_DRIVES = 2


@dataclass(frozen=True, kw_only=True)
class Evidence:
    """What the plant knows, each fact with the sentence that states it."""

    clues: Mapping[Clue, Text] = field(default_factory=dict)
    findings: Mapping[str, Text] = field(default_factory=dict)
    fixed_last_time: frozenset[str] = frozenset()
    """Keys of the causes found the last time that this drive had this symptom."""
    found_before: frozenset[str] = frozenset()
    """Keys of the causes ever found on this drive, for any symptom."""
    found_elsewhere: Mapping[str, int] = field(default_factory=dict)
    """On how many other drives each cause was behind this symptom."""


@dataclass(frozen=True)
class Reason:
    words: Text
    points: int


@dataclass(frozen=True)
class RankedCause:
    cause: Cause
    reasons: tuple[Reason, ...]

    @property
    def points(self) -> int:
        return sum(reason.points for reason in self.reasons)


def _reasons(cause: Cause, evidence: Evidence) -> Iterator[Reason]:
    for sign, clues in (1, cause.clues), (-1, cause.against):
        for clue in clues:
            if clue in evidence.clues:
                yield Reason(evidence.clues[clue], sign * (MEASURED if clue.measured else CIRCUMSTANCE))
    for code in cause.findings:
        if code in evidence.findings:
            yield Reason(evidence.findings[code], FINDING)
    if cause.key in evidence.fixed_last_time:
        yield Reason(Text("This fixed it last time."), FIXED_LAST_TIME)
    elif cause.key in evidence.found_before:
        yield Reason(Text("This was found on this drive before."), FOUND_BEFORE)
    if (drives := evidence.found_elsewhere.get(cause.key, 0)) >= FEWEST_OTHER_DRIVES:
        yield Reason(Text("This was the cause on {count} other drives.", count=drives), FOUND_ELSEWHERE)


def rank_causes(symptom: Symptom, evidence: Evidence) -> list[RankedCause]:
    """Likeliest first. None is ever dropped, and causes that tie keep the symptom's own order."""
    ranked = [
        RankedCause(cause, tuple(sorted(_reasons(cause, evidence), key=lambda reason: -reason.points)))
        for cause in symptom.causes
    ]
    return sorted(ranked, key=lambda each: -each.points)
