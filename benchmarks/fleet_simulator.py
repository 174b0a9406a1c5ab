"""A made-up fleet of V-belt drives that lose tension and are checked by a fitter.

It knows nothing of the forecast. Its figures are assumptions, not measurements of any plant.
A level is tension over the bottom of the band: under 1 is slack, and the band ends at 1.5.
"""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SET_TO_LEVEL = 1.25
RETENSION_BELOW_LEVEL = 1.2
SETTING_ERROR = 0.02
# Median days from the middle of the band to its bottom, for each kind of drive.
KIND_MEDIAN_DAYS = (70.0, 130.0, 240.0)
STINT_SPREAD = 0.2
HORIZON_DAYS = 3000
REVIEW_EVERY_DAYS = 30

_DAYS = np.arange(HORIZON_DAYS, dtype=np.float64)
_HEADROOM = 1 - 1 / SET_TO_LEVEL


def _exponential(days_to_slack: float, rng: np.random.Generator) -> Array:
    return np.asarray(SET_TO_LEVEL ** (-_DAYS / days_to_slack))


def _linear(days_to_slack: float, rng: np.random.Generator) -> Array:
    return 1 - _HEADROOM * _DAYS / days_to_slack


def _creep(days_to_slack: float, rng: np.random.Generator) -> Array:
    """Quick at first, then ever slower."""
    return np.asarray(1 - _HEADROOM * np.log1p(_DAYS / 10) / np.log1p(days_to_slack / 10))


def _wear(days_to_slack: float, rng: np.random.Generator) -> Array:
    """Slow at first, then ever quicker, as slip polishes the flanks."""
    return 1 - _HEADROOM * (_DAYS / days_to_slack) ** 2


def _slips(days_to_slack: float, rng: np.random.Generator) -> Array:
    """Half the loss is steady; the rest comes as sudden slips of the motor on its base."""
    slips = np.cumsum(rng.random(HORIZON_DAYS) < 0.5 / days_to_slack)
    return np.asarray(SET_TO_LEVEL ** (-0.5 * _DAYS / days_to_slack - slips))


# Each gives the share of its tension that a drive keeps on every day after being tensioned.
SHAPES = {
    "exponential": _exponential,
    "linear": _linear,
    "creep": _creep,
    "wear": _wear,
    "slips": _slips,
}


@dataclass(frozen=True)
class Scenario:
    """How a fleet behaves. Spreads and noise are standard deviations of a logarithm."""

    name: str
    shapes: tuple[str, ...]
    gauge_noise: float = 0.03
    drive_spread: float = 0.6
    kinds_differ: bool = True


SCENARIOS = (
    Scenario("Exponential loss", ("exponential",)),
    Scenario("Linear loss", ("linear",)),
    Scenario("Creep: quick, then slow", ("creep",)),
    Scenario("Wear: slow, then quick", ("wear",)),
    Scenario("Sudden slips", ("slips",)),
    Scenario("All five shapes mixed", tuple(SHAPES)),
    Scenario("Mixed, noisy gauges (10 %)", tuple(SHAPES), gauge_noise=0.10),
    Scenario("Every drive alike", ("exponential",), drive_spread=0.0, kinds_differ=False),
)


@dataclass(frozen=True)
class Visit:
    """What the fitter wrote down, gauge error included."""

    day: int
    found_level: float
    left_level: float


@dataclass
class SimulatedDrive:
    """One drive. A policy may look at `kind` and `visits`; the rest is the hidden truth."""

    kind: int
    shape: str
    days_to_slack: float
    gauge_noise: float
    rng: np.random.Generator
    visits: list[Visit] = field(default_factory=list)
    tensioned_on: int = 0
    levels: Array = field(default_factory=lambda: np.zeros(HORIZON_DAYS))

    def level(self, day: int) -> float:
        return float(self.levels[day - self.tensioned_on])

    def true_slack_day(self) -> int:
        """The day on which it goes slack if nobody touches it."""
        slack = np.flatnonzero(self.levels < 1)
        return self.tensioned_on + (int(slack[0]) if slack.size else HORIZON_DAYS)

    def tension(self, day: int) -> float:
        """Set it by a gauge that errs, and return what that gauge showed."""
        shown = SET_TO_LEVEL * self._error(SETTING_ERROR)
        kept = SHAPES[self.shape](self.days_to_slack * self._error(STINT_SPREAD), self.rng)
        self.levels = shown * self._error(self.gauge_noise) * np.maximum(kept, 0.2)
        self.tensioned_on = day
        return shown

    def check(self, day: int) -> None:
        found = self.level(day) * self._error(self.gauge_noise)
        left = self.tension(day) if found < RETENSION_BELOW_LEVEL else found
        self.visits.append(Visit(day, found, left))

    def _error(self, spread: float) -> float:
        return float(np.exp(self.rng.normal(0, spread)))


@dataclass(frozen=True)
class Outcome:
    checks: int
    slack_days: int


Policy = Callable[[list[SimulatedDrive], int], list[int]]


def build_fleet(scenario: Scenario, drives: int, seed: int) -> list[SimulatedDrive]:
    """The same seed gives the same drives, so that policies meet the same fleet."""
    rng = np.random.default_rng(seed)
    fleet = []
    for number in range(drives):
        kind = number % len(KIND_MEDIAN_DAYS)
        median_days = KIND_MEDIAN_DAYS[kind if scenario.kinds_differ else 1]
        drive = SimulatedDrive(
            kind=kind,
            shape=scenario.shapes[int(rng.integers(len(scenario.shapes)))],
            days_to_slack=median_days * float(np.exp(rng.normal(0, scenario.drive_spread))),
            gauge_noise=scenario.gauge_noise,
            rng=np.random.default_rng([seed, number]),
        )
        first_day = -int(rng.integers(90))
        shown = drive.tension(first_day)
        drive.visits.append(Visit(first_day, shown, shown))
        fleet.append(drive)
    return fleet


def run(fleet: list[SimulatedDrive], policy: Policy, days: int) -> Outcome:
    """Live through `days`, asking the policy for every drive's interval once a month."""
    checks = slack_days = 0
    intervals: list[int] = []
    for day in range(days):
        if day % REVIEW_EVERY_DAYS == 0:
            intervals = policy(fleet, day)
        for drive, interval in zip(fleet, intervals, strict=True):
            if day - drive.visits[-1].day >= interval:
                drive.check(day)
                checks += 1
            slack_days += drive.level(day) < 1
    return Outcome(checks, slack_days)
