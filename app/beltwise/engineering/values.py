"""The label and unit of every value that an assessment can hold."""

from beltwise.engineering.family_values import FAMILY_VALUES
from beltwise.words import Quantity, Text

VALUES: dict[str, tuple[Text, str]] = {
    "span_mm": (Text("Span"), "mm"),
    "arc_deg": (Text("Wrap on the small pulley"), "°"),
    "length_mm": (Text("Length of the belt's path"), "mm"),
    "speed_m_s": (Text("Belt speed"), "m/s"),
    "driven_rpm": (Text("Driven speed"), "rpm"),
    "belt_length_mm": (Text("Belt's pitch length"), "mm"),
    "belt_centres_mm": (Text("Centres for this belt"), "mm"),
    "fit_travel_mm": (Text("Motor travel for fitting"), "mm"),
    "take_up_mm": (Text("Motor travel for take-up"), "mm"),
    "alignment_mm": (Text("Most misalignment"), "mm"),
    "deflection_mm": (Text("Deflection"), "mm"),
    "force_min_n": (Text("Lowest force"), "N"),
    "force_max_n": (Text("Highest force"), "N"),
    "force_set_n": (Text("Force to set"), "N"),
    "tension_min_n": (Text("Lowest static tension"), "N"),
    "tension_max_n": (Text("Highest static tension"), "N"),
    "tension_set_n": (Text("Static tension to set"), "N"),
    "frequency_min_hz": (Text("Lowest frequency"), "Hz"),
    "frequency_max_hz": (Text("Highest frequency"), "Hz"),
    "frequency_set_hz": (Text("Frequency to set"), "Hz"),
    "mass_kg_m": (Text("Mass per length"), "kg/m"),
    "service_factor": (Text("Service factor"), ""),
    "design_power_kw": (Text("Design power"), "kW"),
    "basic_rating_kw": (Text("Basic rating per belt"), "kW"),
    "ratio_add_on_kw": (Text("Add-on for the ratio"), "kW"),
    "length_factor": (Text("Length factor"), ""),
    "arc_factor": (Text("Wrap factor"), ""),
    "rating_kw": (Text("Rating per belt"), "kW"),
    "belts_needed": (Text("Belts needed"), ""),
    "margin_pct": (Text("Power to spare"), "%"),
    "shaft_load_n": (Text("Shaft load at rest"), "N"),
    "running_shaft_load_n": (Text("Shaft load running"), "N"),
    "tight_side_n": (Text("Tight span, running"), "N"),
    "slack_side_n": (Text("Slack span, running"), "N"),
    "bearing_a_n": (Text("Load on bearing A at rest"), "N"),
    "bearing_b_n": (Text("Load on bearing B at rest"), "N"),
    "running_bearing_a_n": (Text("Load on bearing A running"), "N"),
    "running_bearing_b_n": (Text("Load on bearing B running"), "N"),
    "groove_small_deg": (Text("Groove angle, small pulley"), "°"),
    "groove_large_deg": (Text("Groove angle, large pulley"), "°"),
    "groove_width_mm": (Text("Groove width"), "mm"),
    "groove_depth_mm": (Text("Least groove depth"), "mm"),
    "groove_spacing_mm": (Text("Groove spacing"), "mm"),
    "face_width_mm": (Text("Pulley face width"), "mm"),
    "life_cycles": (Text("Fatigue life, cycles"), ""),
    "life_hours": (Text("Fatigue life"), "h"),
    "life_over_hours": (Text("Fatigue life, more than"), "h"),
    **FAMILY_VALUES,
}

_WHOLE = {"life_cycles", "margin_pct"}


def shown(name: str, value: float) -> Quantity:
    """A value with its unit, rounded as it deserves."""
    return Quantity(value, VALUES[name][1], 0 if name in _WHOLE else None)
