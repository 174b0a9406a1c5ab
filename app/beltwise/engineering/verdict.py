"""Judging what a fitter measured: the mean against its band, the evenness of a set, and alignment."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean

from beltwise.engineering.assessment import Assessment, Measure
from beltwise.engineering.belt import Family
from beltwise.words import format_quantity

# Prüftechnik's limit, which is 8.7 mm in a metre.
ALIGNMENT_LIMIT_DEG = 0.5
# Our rule: the tightest and slackest belt of a set may differ by this share of the mean tension.
WIDEST_SPREAD = 0.25
# Our rule: a value beyond these shares of the band's tension is more often a slip than a fact.
LEAST_LIKELY_SHARE = 0.4
MOST_LIKELY_SHARE = 2.0


class Verdict(StrEnum):
    SLACK = "slack"
    GOOD = "good"
    TIGHT = "tight"


@dataclass(frozen=True)
class ReadingTarget:
    """The band for one way of measuring, in that measure's unit."""

    measure: Measure
    low: float
    high: float
    set_to: float
    deflection_mm: float | None = None
    slack_marks_mm: float | None = None
    estimate: bool = False

    def judge(self, values: Sequence[float]) -> Verdict:
        """Judge the mean of a set (BS 3790, as reproduced by Dunlop). The limits belong to the band.

        A mean that is shown as the same figure as a limit is on that limit, so that no page says
        "51.5 Hz is below 51.5 Hz".

        >>> ReadingTarget(Measure.FORCE, 32, 48, 40).judge([30, 31, 35]).value
        'good'
        """
        mean = fmean(values)
        nearest = min(max(mean, self.low), self.high)
        if format_quantity(mean, self.measure.unit) == format_quantity(nearest, self.measure.unit):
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
        if self.measure is Measure.FREQUENCY:
            return value**2
        return value - (self.slack_marks_mm or 0)

    @property
    def likely_range(self) -> tuple[float, float]:
        """The values that are believed without a question."""
        if self.measure is Measure.FREQUENCY:
            return self.low * math.sqrt(LEAST_LIKELY_SHARE), self.high * math.sqrt(MOST_LIKELY_SHARE)
        if self.slack_marks_mm is not None:
            return self.slack_marks_mm, self.slack_marks_mm + self.relative_tension(self.high) * MOST_LIKELY_SHARE
        return self.low * LEAST_LIKELY_SHARE, self.high * MOST_LIKELY_SHARE


def reading_target(assessment: Assessment, measure: Measure) -> ReadingTarget | None:
    """The assessment's band for this way of measuring, if it gives one."""
    target = assessment.target
    if target is None or measure not in target.bands:
        return None
    band = target.bands[measure]
    deflection_mm = target.deflection_mm if measure is Measure.FORCE else None
    slack_marks_mm = assessment.values.get("slack_marks_mm") if measure is Measure.MARKS else None
    return ReadingTarget(measure, band.low, band.high, band.set_to, deflection_mm, slack_marks_mm, target.estimate)


def ways_to_measure(assessment: Assessment) -> list[Measure]:
    """Those that have a band; with no target, those that suit the belt."""
    if assessment.target and assessment.target.bands:
        return list(assessment.target.bands)
    if assessment.belt is None:
        return list(Measure)
    if assessment.belt.family in {Family.FLAT, Family.ROUND}:
        return [Measure.MARKS]
    # A gauge's push can crease a metal belt.
    return [Measure.FREQUENCY] if assessment.belt.family is Family.METAL else [Measure.FORCE, Measure.FREQUENCY]


def alignment_deg(offset_mm: float, over_mm: float) -> float:
    """The angle of a straightedge that stands `offset_mm` off a pulley's face over a distance of `over_mm`.

    >>> round(alignment_deg(8.7, 1000), 2)
    0.5
    """
    return math.degrees(math.atan2(offset_mm, over_mm))


def is_misaligned(angle_deg: float) -> bool:
    return angle_deg > ALIGNMENT_LIMIT_DEG
