"""This drive's own numbers, by the names that a checklist uses. A number that is not known is never made up."""

from collections.abc import Mapping
from string import Formatter

from beltwise.engineering import Assessment
from beltwise.engineering.values import VALUES, shown
from beltwise.words import Quantity, QuantityRange, Text

# Habasit: the first of two steps goes to 60 to 70 % of the elongation.
FIRST_STEP_SHARES = (0.6, 0.7)

FIGURE_NAMES = frozenset({*VALUES, "belt", "belts", "target", "set_to", "frequency", "first_marks", "marks_before_mm"})


def placeholders(text: str) -> set[str]:
    return {name for _literal, name, _format, _conversion in Formatter().parse(text) if name is not None}


def figures_of(
    assessment: Assessment, *, belts: int | None = None, marks_before_mm: float | None = None
) -> dict[str, object]:
    """Every figure that is known. Each is put into the reader's words and units when it is shown."""
    values, target = assessment.values, assessment.target
    figures: dict[str, object] = {name: shown(name, value) for name, value in values.items()}
    figures["belt"] = assessment.belt.code if assessment.belt else None
    figures["belts"] = belts
    if target:
        figures |= {"target": target.headline, "set_to": target.set_to}
    if "frequency_min_hz" in values and "frequency_max_hz" in values:
        figures["frequency"] = QuantityRange(values["frequency_min_hz"], values["frequency_max_hz"], "Hz")
    if "slack_marks_mm" in values and "marks_mm" in values:
        slack_mm = values["slack_marks_mm"]
        low_mm, high_mm = (slack_mm + share * (values["marks_mm"] - slack_mm) for share in FIRST_STEP_SHARES)
        figures["first_marks"] = QuantityRange(low_mm, high_mm, "mm")
    if marks_before_mm is not None:
        figures["marks_before_mm"] = Quantity(marks_before_mm, "mm")
    return {name: figure for name, figure in figures.items() if figure is not None}


def fill(text: str, figures: Mapping[str, object]) -> Text | None:
    """The line with its figures, or None if any of them is not known."""
    names = placeholders(text)
    return Text(text, **{name: figures[name] for name in names}) if names <= figures.keys() else None
