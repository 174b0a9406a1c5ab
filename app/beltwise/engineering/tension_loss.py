"""How fast a drive loses tension, and when it should go slack. An estimate, by our own model.

A level is tension over the bottom of the band, so under 1 is slack. After being tensioned, a drive keeps

    exp(-loss × (days / 90) ^ bend)

of its tension. Each drive has its own `loss` and `bend`. The losses of similar drives are taken as log-normal about
a common median, which is how a drive with few readings borrows from the others. That median, the spread about it and
the gauges' noise are unknown too. All are summed over on a grid, so nothing is random.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

CONFIDENCE = 0.8
HORIZON_DAYS = 730
REFERENCE_DAYS = 90
# Over a shorter stint the gauge's noise hides the loss.
SHORTEST_STINT_DAYS = 5
RECENT_STINTS = 12
STINTS_TO_STAND_ALONE = 3
STINTS_TO_BORROW = 8
DRIVES_TO_BORROW = 3
STINTS_TO_SUGGEST = 2
ACCEPTED_RISK = 0.2
INTERVAL_STEPS_DAYS = (7, 14, 21, 30, 45, 60, 90, 120, 150, 180, 270, 365)

_STINT_SPREAD = 0.25
_TAIL_DEGREES = 5
_GAUGE_NOISES = np.array([0.015, 0.03, 0.06, 0.12])
_MEDIAN_LOSSES = np.geomspace(0.01, 1.5, 30)
_DRIVE_SPREADS = np.array([0.15, 0.3, 0.5, 0.8, 1.2])
# Slowing, steady and quickening loss. A curve is one bend with one loss.
_BEND_PRIORS = {0.5: 0.25, 1.0: 0.5, 1.5: 0.25}
_BENDS, _LOSSES = (axis.ravel() for axis in np.meshgrid(list(_BEND_PRIORS), np.geomspace(0.003, 4, 48), indexing="ij"))
_DAYS = np.concatenate([[0.0], np.geomspace(1, HORIZON_DAYS, 47)])
_Z = np.linspace(-6, 6, 241)
_NORMAL_CDF = np.array([0.5 * (1 + math.erf(z / math.sqrt(2))) for z in _Z])


@dataclass(frozen=True)
class Visit:
    """One check. `day` counts from any origin. Belts just fitted have no level found."""

    day: float
    found_level: float | None
    left_level: float


@dataclass(frozen=True)
class Stint:
    """The run from one visit to the next, which starts `age_days` after the drive was last tensioned."""

    days: float
    left_level: float
    found_level: float
    age_days: float = 0


@dataclass(frozen=True)
class SlackWindow:
    """Days until slack, with an 80 % interval. `None` is beyond the two-year horizon."""

    earliest_days: float | None
    likely_days: float | None
    latest_days: float | None


@dataclass(frozen=True)
class TensionLoss:
    """What is known of one drive: a probability for each gauge noise (rows) and curve (columns)."""

    weights: Array
    own_stints: int
    similar_drives: int

    @property
    def share_lost_in_90_days(self) -> float:
        """The median estimate, from freshly tensioned."""
        by_loss = self.weights.sum(axis=0).reshape(len(_BEND_PRIORS), -1).sum(axis=0)
        log_loss = np.interp(0.5, np.cumsum(by_loss) - by_loss / 2, np.log(_LOSSES[: by_loss.size]))
        return 1 - math.exp(-math.exp(log_loss))

    def slack_window(self, left_level: float, age_days: float = 0) -> SlackWindow:
        """When a drive left at this level should cross the bottom of its band."""
        chance = self._chance_slack(left_level, age_days, _GAUGE_NOISES)
        tail = (1 - CONFIDENCE) / 2
        return SlackWindow(*(_first_day(chance, share) for share in (tail, 0.5, 1 - tail)))

    def safe_days(self, set_to_level: float) -> float:
        """How long a drive truly set to this level runs before the risk that it is slack is one in five.

        The gauge's error is left out, as checking more often does not cure it.
        """
        days = _first_day(self._chance_slack(set_to_level, 0, np.full_like(_GAUGE_NOISES, 1e-6)), ACCEPTED_RISK)
        return HORIZON_DAYS if days is None else days

    def _chance_slack(self, left_level: float, age_days: float, noises: Array) -> Array:
        rows, curves = np.nonzero(self.weights > 1e-5)
        lost = _lost(np.array(age_days), _DAYS[:, None])[:, curves]
        margins = (lost - math.log(left_level)) / np.hypot(noises[rows], _STINT_SPREAD * lost)
        return np.maximum.accumulate(np.interp(margins, _Z, _NORMAL_CDF) @ self.weights[rows, curves])


def stints_between(visits: Sequence[Visit]) -> list[Stint]:
    """Pair each level left with the level next found. Give one set of belts at a time, oldest visit first."""
    return [
        Stint(later.day - earlier.day, earlier.left_level, later.found_level, days_since_tensioned(visits[:count]))
        for count, (earlier, later) in enumerate(pairwise(visits), start=1)
        if later.found_level is not None
        and min(earlier.left_level, later.found_level) > 0
        and later.day - earlier.day >= SHORTEST_STINT_DAYS
    ]


def days_since_tensioned(visits: Sequence[Visit]) -> float:
    """At the last of these visits. A drive left as it was found has not been tensioned."""
    tensioned = next((visit for visit in reversed(visits) if visit.left_level != visit.found_level), visits[0])
    return visits[-1].day - tensioned.day


def fit_losses(histories: Sequence[Sequence[Stint]]) -> list[TensionLoss | None]:
    """Fit similar drives together, each with its oldest stint first. `None` is too little data."""
    recent = [history[-RECENT_STINTS:] for history in histories]
    drives = sum(bool(history) for history in recent)
    if not drives:
        return [None] * len(recent)
    can_borrow = drives >= DRIVES_TO_BORROW and sum(map(len, recent)) >= STINTS_TO_BORROW

    likelihood = np.array([_likelihood(history) for history in recent])  # drive, noise, curve
    priors = _curve_priors()  # population, curve
    evidence = likelihood @ priors.T  # drive, noise, population
    log_belief = np.log(evidence).sum(axis=0)
    belief = np.exp(log_belief - log_belief.max())
    # Dividing by a drive's own evidence keeps its readings from counting twice.
    weights = ((belief / evidence) @ priors) * likelihood
    weights /= weights.sum(axis=(1, 2), keepdims=True)
    return [
        TensionLoss(own_weights, len(history), drives - bool(history))
        if can_borrow or len(history) >= STINTS_TO_STAND_ALONE
        else None
        for own_weights, history in zip(weights, recent, strict=True)
    ]


def suggest_interval_days(loss: TensionLoss, set_to_level: float, current_days: int) -> int | None:
    """A round interval that finds the drive in band at least four times in five, from half to double the present one.

    `None` is no change: the present interval will do, or the drive has too few readings of its own.
    """
    steps = [step for step in INTERVAL_STEPS_DAYS if current_days / 2 <= step <= current_days * 2]
    if loss.own_stints < STINTS_TO_SUGGEST or not steps:
        return None
    safe_days = loss.safe_days(set_to_level)
    suggested = max((step for step in steps if step <= safe_days), default=steps[0])
    is_better = suggested < current_days if safe_days < current_days else suggested > current_days
    return suggested if is_better else None


def _lost(age_days: Array, days: Array) -> Array:
    """The logarithm of the tension lost over `days`, along a last axis of curves."""
    start, end = age_days / REFERENCE_DAYS, (age_days + days) / REFERENCE_DAYS
    return np.asarray(_LOSSES * (end**_BENDS - start**_BENDS))


def _likelihood(stints: Sequence[Stint]) -> Array:
    """Student's t errors, so that one mistyped reading does not decide the curve."""
    table = [(stint.age_days, stint.days, math.log(stint.left_level / stint.found_level)) for stint in stints]
    age_days, days, measured = np.array(table).T.reshape(3, len(stints), 1, 1)
    expected = _lost(age_days, days)
    variance = 2 * _GAUGE_NOISES[:, None] ** 2 + (_STINT_SPREAD * expected) ** 2
    misfit = np.log1p((measured - expected) ** 2 / (_TAIL_DEGREES * variance))
    log_density = (-0.5 * np.log(variance) - (_TAIL_DEGREES + 1) / 2 * misfit).sum(axis=0)
    return np.asarray(np.exp(log_density - log_density.max()) + 1e-200)


def _curve_priors() -> Array:
    """One row of probabilities over the curves for each median and spread."""
    distance = np.log(_LOSSES) - np.log(_MEDIAN_LOSSES)[:, None, None]
    density = np.exp(-0.5 * (distance / _DRIVE_SPREADS[:, None]) ** 2) * [_BEND_PRIORS[bend] for bend in _BENDS]
    rows = density.reshape(-1, _LOSSES.size)
    return np.asarray(rows / rows.sum(axis=1, keepdims=True))


def _first_day(chance: Array, share: float) -> float | None:
    return None if chance[-1] < share else float(np.interp(share, chance, _DAYS))
