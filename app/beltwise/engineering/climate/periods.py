"""Condense a store's readings into periods, from which excursions, ageing and charts are read.

A reading stands until the next one, unless that is too far off: then the time between is a gap.
A period ends at a gap, at midnight UTC and wherever a limit is crossed, so that one year of
five-minute readings becomes some hundreds of periods and loses nothing that is judged.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime, timedelta
from itertools import groupby
from typing import NamedTuple

from beltwise.engineering.climate.limits import (
    COLD_BELOW_C,
    DAMP_ABOVE_PCT,
    SPOILED_ABOVE_C,
    Limits,
    ageing_rate,
)


class Sample(NamedTuple):
    at: datetime
    temperature_c: float | None
    humidity_pct: float | None


class Period(NamedTuple):
    """A run of readings. `extra_ageing_s` is the shelf life that heat used, beyond the time passed."""

    started_at: datetime
    ended_at: datetime
    readings: int
    lowest_c: float | None
    highest_c: float | None
    lowest_pct: float | None
    highest_pct: float | None
    extra_ageing_s: float


def condense(samples: Sequence[Sample], limits: Limits, longest_step: timedelta) -> list[Period]:
    """Turn samples, in time order, into periods that do not overlap."""
    runs = groupby(_standing(samples, limits, longest_step), key=lambda standing: standing[0])
    return [_period([(sample, until) for _, sample, until in run]) for _, run in runs]


def _standing(
    samples: Sequence[Sample], limits: Limits, longest_step: timedelta
) -> Iterator[tuple[object, Sample, datetime]]:
    """Yield each sample with what it shares with its period, and the time until which it stands."""
    gaps = 0
    for index, sample in enumerate(samples):
        until = samples[index + 1].at if index + 1 < len(samples) else sample.at
        gap_follows = until - sample.at > longest_step
        state = (gaps, sample.at.toordinal(), _state(sample, limits))
        yield state, sample, sample.at if gap_follows else until
        gaps += gap_follows


def _state(sample: Sample, limits: Limits) -> object:
    heat, damp = sample.temperature_c, sample.humidity_pct
    return (
        heat is not None and (heat < limits.min_c, heat > limits.max_c, heat < COLD_BELOW_C, heat > SPOILED_ABOVE_C),
        damp is not None and (damp < limits.min_pct, damp > limits.max_pct, damp > DAMP_ABOVE_PCT),
    )


def _period(run: Sequence[tuple[Sample, datetime]]) -> Period:
    heats = [sample.temperature_c for sample, _ in run if sample.temperature_c is not None]
    damps = [sample.humidity_pct for sample, _ in run if sample.humidity_pct is not None]
    extra_ageing_s = sum(
        (ageing_rate(sample.temperature_c) - 1) * (until - sample.at).total_seconds()
        for sample, until in run
        if sample.temperature_c is not None
    )
    return Period(
        started_at=run[0][0].at,
        ended_at=run[-1][1],
        readings=len(run),
        lowest_c=min(heats, default=None),
        highest_c=max(heats, default=None),
        lowest_pct=min(damps, default=None),
        highest_pct=max(damps, default=None),
        extra_ageing_s=extra_ageing_s,
    )
