"""Matched sets. A belt's printed module is 50 at nominal length and moves one step for each 2.5 mm."""

from collections.abc import Sequence
from functools import cache

from beltwise.engineering import sources
from beltwise.engineering.assessment import Finding, Severity
from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.tables import read_table
from beltwise.words import Text


@cache
def _limits() -> list[tuple[float, int]]:
    """Each limit, after the longest belt that it does not cover."""
    rows = read_table("v-belts", "matched-set-limits")
    return [(float(row["pitch_length_from_mm"]) - 1, int(row["max_module_difference"])) for row in rows]


def module_limit(belt: Belt) -> int | None:
    """The most by which a set's modules may differ; None for belts that need no module."""
    if belt.family is not Family.V or belt.pitch_length_mm is None:
        return None
    return max((limit for above_mm, limit in _limits() if belt.pitch_length_mm > above_mm), default=None)


def judge_set(belt: Belt, modules: Sequence[int]) -> Finding | None:
    """A `set-mismatch` finding if these belts differ too much to share a load; None if they match."""
    limit = module_limit(belt)
    if limit is None or not modules or max(modules) - min(modules) <= limit:
        return None
    return Finding(
        "set-mismatch",
        Severity.WARNING,
        Text(
            "Modules {low} and {high} are {spread} apart, and a set of {belt} allows {limit}. The shortest belt "
            "would take most of the load.",
            low=min(modules),
            high=max(modules),
            spread=max(modules) - min(modules),
            belt=belt.code,
            limit=limit,
        ),
        Text("Fit a whole matched set from one maker, all new or all used."),
        sources.DUNLOP,
    )
