"""A stretched span: how its tension, its deflection force and its frequency follow from each other."""

import math
from dataclasses import dataclass, replace

from beltwise.engineering import sources
from beltwise.engineering.assessment import Band, Measure, Target
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

Working = dict[str, tuple[Text | str, Text]]
"""The formula and source of a target's `deflection`, `force`, `tension` and `frequency`."""

DERIVED_WORKING: Working = {
    "tension": ("T = F·s/(4·δ)", sources.DERIVED),
    "frequency": ("f = √(T/m)/(2·s)", sources.DERIVED),
}


@dataclass(frozen=True)
class Strand:
    """The measured span of one belt, or of one rib of a banded belt."""

    span_mm: float
    mass_kg_m: float
    pushed: int = 1
    """How many single belts' force one push takes: ribs + 1 for a banded belt."""

    def tension_for_force_n(self, force_n: float, deflection_mm: float) -> float:
        """T = F·s/(4·δ).

        >>> Strand(500, 0.19).tension_for_force_n(32, 10)
        400.0
        """
        return force_n / self.pushed * self.span_mm / (4 * deflection_mm)

    def force_n(self, tension_n: float, deflection_mm: float) -> float:
        """F = 4·T·δ/s."""
        return self.pushed * 4 * tension_n * deflection_mm / self.span_mm

    def frequency_hz(self, tension_n: float) -> float:
        """f = √(T/m)/(2·s), with s in metres.

        >>> round(Strand(445.4, 0.19).frequency_hz(400), 1)
        51.5
        """
        return math.sqrt(tension_n / self.mass_kg_m) * 500 / self.span_mm

    def tension_for_frequency_n(self, frequency_hz: float) -> float:
        """T = m·(2·s·f)²."""
        return self.mass_kg_m * (frequency_hz * self.span_mm / 500) ** 2


def headline(measure: Measure, band: Band, deflection_mm: float | None) -> Text:
    """The target in one line."""
    good = QuantityRange(band.low, band.high, measure.unit)
    if measure is Measure.FORCE and deflection_mm:
        return Text("Deflect {deflection}, {force}", deflection=Quantity(deflection_mm, "mm"), force=good)
    return Text("Pluck the span: {frequency}", frequency=good)


def record_target(sheet: Worksheet, target: Target, working: Working) -> None:
    """Put a target on the sheet: its values, its working and each span's share of it."""
    sheet.target = target
    if target.deflection_mm:
        sheet.work("deflection_mm", target.deflection_mm, *working["deflection"])
    bands = (
        ("force", "n", Text("Deflection force"), target.bands.get(Measure.FORCE)),
        ("tension", "n", Text("Static tension"), target.tension),
        ("frequency", "hz", Text("Span frequency"), target.bands.get(Measure.FREQUENCY)),
    )
    for name, suffix, label, band in bands:
        if band:
            ends = {"min": band.low, "max": band.high, "set": band.set_to}
            sheet.values |= {f"{name}_{end}_{suffix}": value for end, value in ends.items()}
            formula, source = working[name]
            sheet.step(label, formula, QuantityRange(band.low, band.high, "N" if suffix == "n" else "Hz"), source)
    _mark_spans(sheet, target)


def _mark_spans(sheet: Worksheet, target: Target) -> None:
    """The same force deflects every span in proportion to its length; frequency goes the other way."""
    if sheet.geometry is None:
        return
    frequency = target.bands.get(Measure.FREQUENCY)
    spans = []
    for span in sheet.geometry.spans:
        share = span.length_mm / sheet.geometry.span_mm
        spans.append(
            replace(
                span,
                deflection_mm=target.deflection_mm * share if target.deflection_mm else None,
                frequency=(frequency.low / share, frequency.high / share) if frequency and share else None,
            )
        )
    sheet.geometry = replace(sheet.geometry, spans=tuple(spans))
