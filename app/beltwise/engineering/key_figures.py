"""The few values of an assessment that are read without opening its working."""

from beltwise.engineering.assessment import Assessment
from beltwise.engineering.values import VALUES, shown
from beltwise.words import Quantity, Text

Figures = list[tuple[Text, Text | Quantity]]

_KEY_VALUES = (
    "driven_rpm",
    "speed_m_s",
    "arc_deg",
    "belt_centres_mm",
    "order_length_mm",
    "service_factor",
    "belts_needed",
    "margin_pct",
    "shaft_load_n",
    "bending_stress_n_mm2",
    "take_up_mm",
)


def figures_of(assessment: Assessment, names: tuple[str, ...] = _KEY_VALUES) -> Figures:
    """Those of the named values that it has, each with its label; an estimate says so."""
    estimates = {step.label for step in assessment.working if step.estimate}
    figures: Figures = []
    for name in names:
        if name in assessment.values:
            label, figure = VALUES[name][0], shown(name, assessment.values[name])
            figures.append((label, Text("{result} (estimate)", result=figure) if label in estimates else figure))
    return figures
