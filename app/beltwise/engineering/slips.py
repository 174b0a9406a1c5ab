"""Questioning a measured value that looks like a typing slip or the wrong unit."""

from collections.abc import Iterator, Sequence

from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ReadingTarget
from beltwise.words import Quantity, QuantityRange, Text, format_number
from beltwise.words.units import UNITS, unit_for_reader

GAUGE_UNITS = {Measure.FORCE: ("N", "kgf", "lbf"), Measure.FREQUENCY: (), Measure.MARKS: ("mm", "in", "cm")}


def slip_query(target: ReadingTarget, values: Sequence[float]) -> Text | None:
    """A question about the first value that is far from the band, with the likeliest explanation."""
    least, most = target.likely_range
    value = next((value for value in values if not least <= value <= most), None)
    if value is None:
        return None
    unit = target.measure.unit
    guesses = [(abs(meant - target.set_to), hint) for meant, hint in _guesses(target, value) if least <= meant <= most]
    return Text(
        "{value} is far from the target of {band}. {hint}",
        value=Quantity(value, unit),
        band=QuantityRange(target.low, target.high, unit),
        hint=min(guesses, key=lambda guess: guess[0])[1] if guesses else Text("Check the figure and its unit."),
    )


def _guesses(target: ReadingTarget, value: float) -> Iterator[tuple[float, Text]]:
    """What may have been meant, each with the question to ask."""
    unit = target.measure.unit
    typed = unit_for_reader(unit).from_base(value)
    for symbol in GAUGE_UNITS[target.measure]:
        meant = UNITS[symbol].to_base(typed)
        hint = Text(
            "Was it read in {unit}? {number} {unit} is {meant}.",
            unit=symbol,
            number=format_number(typed, 3),
            meant=Quantity(meant, unit),
        )
        yield meant, hint
    for meant in (value * 10, value / 10, value / 100):
        yield meant, Text("Did you mean {meant}?", meant=Quantity(meant, unit))
    if target.slack_marks_mm is not None:
        meant = target.slack_marks_mm + value
        yield meant, Text("Is that the stretch alone? Type the whole spacing, {meant}.", meant=Quantity(meant, unit))
