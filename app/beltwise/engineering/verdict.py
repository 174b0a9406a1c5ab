"""Judging what a fitter measured: the mean against its band, the evenness of a set, and alignment."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean

from beltwise.words import format_quantity

# Prüftechnik's limit, which is 8.7 mm in a metre.
ALIGNMENT_LIMIT_DEG = 0.5
# Our rule: makers give one spacing for the marks, and a band is needed to judge a tape's reading.
STRETCH_TOLERANCE = 0.10
# Our rule: the tightest and slackest belt of a set may differ by this share of the mean tension.
WIDEST_SPREAD = 0.25
# Our rule: a value beyond these shares of the band's tension is more often a slip than a fact.
LEAST_LIKELY_SHARE = 0.4
MOST_LIKELY_SHARE = 2.0


class Method(StrEnum):
    FORCE = "force"
    FREQUENCY = "frequency"
    MARKS = "marks"

    @property
    def unit(self) -> str:
        return {"force": "N", "frequency": "Hz", "marks": "mm"}[self]


class Verdict(StrEnum):
    SLACK = "slack"
    GOOD = "good"
    TIGHT = "tight"


@dataclass(frozen=True)
class Target:
    """The band for one way of measuring, in that method's unit."""

    method: Method
    low: float
    high: float
    set_to: float
    deflection_mm: float | None = None
    slack_marks_mm: float | None = None

    def judge(self, values: Sequence[float]) -> Verdict:
        """Judge the mean of a set (BS 3790, as reproduced by Dunlop). The limits belong to the band.

        A mean that is shown as the same figure as a limit is on that limit, so that no page says
        "51.5 Hz is below 51.5 Hz".

        >>> Target(Method.FORCE, 32, 48, 40).judge([30, 31, 35]).value
        'good'
        """
        mean = fmean(values)
        nearest = min(max(mean, self.low), self.high)
        if format_quantity(mean, self.method.unit) == format_quantity(nearest, self.method.unit):
            return Verdict.GOOD
        return Verdict.SLACK if mean < self.low else Verdict.TIGHT

    def is_uneven(self, values: Sequence[float]) -> bool:
        """Whether the belts of a set carry widely different tensions."""
        tensions = [self.relative_tension(value) for value in values]
        # Among very slack belts, a difference too small to matter is still a large share of the mean.
        usual = max(fmean(tensions), self.relative_tension(self.low))
        return max(tensions) - min(tensions) > WIDEST_SPREAD * usual

    def relative_tension(self, value: float) -> float:
        """A figure in proportion to the tension: the force, the frequency squared, or the stretch."""
        if self.method is Method.FREQUENCY:
            return value**2
        return value - (self.slack_marks_mm or 0)

    @property
    def likely_range(self) -> tuple[float, float]:
        """The values that are believed without a question."""
        if self.method is Method.FREQUENCY:
            return self.low * math.sqrt(LEAST_LIKELY_SHARE), self.high * math.sqrt(MOST_LIKELY_SHARE)
        if self.slack_marks_mm is not None:
            return self.slack_marks_mm, self.slack_marks_mm + self.relative_tension(self.high) * MOST_LIKELY_SHARE
        return self.low * LEAST_LIKELY_SHARE, self.high * MOST_LIKELY_SHARE


def target_for(method: Method, values: Mapping[str, float]) -> Target | None:
    """The band among an assessment's values, or None where it gives none for this method."""
    match method:
        case Method.FORCE if "force_min_n" in values and "force_max_n" in values:
            low, high = values["force_min_n"], values["force_max_n"]
            return Target(method, low, high, values.get("force_set_n", (low + high) / 2), values.get("deflection_mm"))
        case Method.FREQUENCY if "frequency_min_hz" in values and "frequency_max_hz" in values:
            low, high = values["frequency_min_hz"], values["frequency_max_hz"]
            return Target(method, low, high, values.get("frequency_set_hz", (low + high) / 2))
        case Method.MARKS if "slack_marks_mm" in values:
            return _marks_target(values)
    return None


def _marks_target(values: Mapping[str, float]) -> Target | None:
    slack_mm = values["slack_marks_mm"]
    if "marks_mm" in values:
        set_mm = values["marks_mm"]
        margin_mm = (set_mm - slack_mm) * STRETCH_TOLERANCE
        return Target(Method.MARKS, set_mm - margin_mm, set_mm + margin_mm, set_mm, slack_marks_mm=slack_mm)
    if "marks_min_mm" in values and "marks_max_mm" in values:
        low_mm, high_mm = values["marks_min_mm"], values["marks_max_mm"]
        return Target(Method.MARKS, low_mm, high_mm, (low_mm + high_mm) / 2, slack_marks_mm=slack_mm)
    return None


def alignment_deg(offset_mm: float, over_mm: float) -> float:
    """The angle of a straightedge that stands `offset_mm` off a pulley's face over a distance of `over_mm`.

    >>> round(alignment_deg(8.7, 1000), 2)
    0.5
    """
    return math.degrees(math.atan2(offset_mm, over_mm))


def is_misaligned(angle_deg: float) -> bool:
    return angle_deg > ALIGNMENT_LIMIT_DEG
