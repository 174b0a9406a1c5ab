"""Questioning a measured value that looks like a typing slip or the wrong unit."""

from collections.abc import Sequence
from dataclasses import dataclass

from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ReadingTarget
from beltwise.words import Quantity, QuantityRange, Text, format_number
from beltwise.words.units import UNITS, unit_for_reader

GAUGE_UNITS = {Measure.FORCE: ("N", "kgf", "lbf"), Measure.FREQUENCY: (), Measure.MARKS: ("mm", "in", "cm")}
MISPLACED_POINT = (10, 0.1, 0.01)
NO_GUESS = Text("Check the figure and its unit.")


@dataclass(frozen=True)
class Guess:
    """A way of going wrong: what was meant is `value × scale + offset`."""

    scale: float
    offset: float = 0.0
    gauge_unit: str = ""

    def meant(self, value: float) -> float:
        return value * self.scale + self.offset

    def hint(self, typed: object, meant: object) -> Text:
        if self.gauge_unit:
            return Text(
                "Was it read in {unit}? {typed} {unit} is {meant}.", unit=self.gauge_unit, typed=typed, meant=meant
            )
        if self.offset:
            return Text("Is that the stretch alone? Type the whole spacing, {meant}.", meant=meant)
        return Text("Did you mean {meant}?", meant=meant)


def guesses(target: ReadingTarget) -> list[Guess]:
    shown = unit_for_reader(target.measure.unit)
    other_units = [
        Guess(UNITS[symbol].scale / shown.scale, gauge_unit=symbol) for symbol in GAUGE_UNITS[target.measure]
    ]
    stretch_alone = [Guess(1, target.slack_marks_mm)] if target.slack_marks_mm else []
    return other_units + [Guess(scale) for scale in MISPLACED_POINT] + stretch_alone


def far_from_target(target: ReadingTarget, value: object, hint: object) -> Text:
    band = QuantityRange(target.low, target.high, target.measure.unit)
    return Text("{value} is far from the target of {band}. {hint}", value=value, band=band, hint=hint)


def slip_query(target: ReadingTarget, values: Sequence[float]) -> Text | None:
    """A question about the first value that is far from the band, with the likeliest explanation."""
    least, most = target.likely_range
    value = next((value for value in values if not least <= value <= most), None)
    if value is None:
        return None
    unit = target.measure.unit
    likely = [guess for guess in guesses(target) if least <= guess.meant(value) <= most]
    best = min(likely, key=lambda guess: abs(guess.meant(value) - target.set_to), default=None)
    typed = format_number(unit_for_reader(unit).from_base(value), 3)
    hint = best.hint(typed, Quantity(best.meant(value), unit)) if best else NO_GUESS
    return far_from_target(target, Quantity(value, unit), hint)
