"""This drive's own numbers, by the names that a checklist uses. A number that is not known is never made up."""

from collections.abc import Iterator, Mapping
from string import Formatter

from beltwise.engineering import Assessment, DriveSpec
from beltwise.engineering.values import VALUES, shown
from beltwise.words import Quantity, QuantityRange, Text

_RANGES = {
    "frequency": ("frequency_min_hz", "frequency_max_hz", "Hz"),
    "first_marks": ("first_step_min_mm", "first_step_max_mm", "mm"),
}
_OTHERS = ("belt", "belts", "alloy", "width_mm", "thickness_mm", "target", "set_to", "marks_before_mm")
FIGURE_NAMES = frozenset({*VALUES, *_RANGES, *_OTHERS})


def placeholders(text: str) -> set[str]:
    return {name for _literal, name, _format, _conversion in Formatter().parse(text) if name is not None}


def _worked_out(assessment: Assessment) -> Iterator[tuple[str, object]]:
    """A value that the working calls an estimate says so here too."""
    estimates = {step.label for step in assessment.working if step.estimate}
    for name, value in assessment.values.items():
        figure = shown(name, value)
        yield name, Text("{value} (estimate)", value=figure) if VALUES[name][0] in estimates else figure


def figures_of(spec: DriveSpec, assessment: Assessment, marks_before_mm: float | None) -> dict[str, object]:
    """Every figure that is known. Each is put into the reader's words and units when it is shown."""
    values, target = assessment.values, assessment.target
    figures = dict(_worked_out(assessment))
    figures |= {"belt": assessment.belt.code if assessment.belt else None, "belts": spec.belts, "alloy": spec.alloy}
    figures["width_mm"] = spec.width_mm and Quantity(spec.width_mm, "mm")
    figures["thickness_mm"] = spec.thickness_mm and Quantity(spec.thickness_mm, "mm", 3)
    if target:
        figures |= {"target": target.headline, "set_to": target.set_to}
    for name, (low, high, unit) in _RANGES.items():
        if low in values and high in values:
            figures[name] = QuantityRange(values[low], values[high], unit)
    if marks_before_mm is not None:
        figures["marks_before_mm"] = Quantity(marks_before_mm, "mm")
    return {name: figure for name, figure in figures.items() if figure is not None}


def fill(text: str, figures: Mapping[str, object]) -> Text | None:
    """The line with its figures, or None if any of them is not known."""
    names = placeholders(text)
    return Text(text, **{name: figures[name] for name in names}) if names <= figures.keys() else None
