"""Round belt formulas, after Habasit's Polycord leaflet."""

import math

USUAL_ELONGATION_PCT = 8.0
_ARC_EXPONENT = 0.735


def arc_factor(arc_deg: float) -> float:
    """The factor c1 on power for a wrap under 180°: (180°/β)^0.735, and never below 1.

    An estimate: the curve is fitted through the one reading in the leaflet's worked example.

    >>> round(arc_factor(132.8), 2)
    1.25
    """
    return max(1.0, math.pow(180 / arc_deg, _ARC_EXPONENT))


def belts_needed(power_kw: float, nominal_force_n: float, speed_m_s: float, arc_deg: float) -> int:
    """How many belts carry the power: P·c1/(nominal force × v), rounded up.

    >>> belts_needed(0.2, 48, 5.31, 132.8), belts_needed(0.2, 35, 5.31, 132.8)
    (1, 2)
    """
    return max(1, math.ceil(round(1000 * power_kw * arc_factor(arc_deg) / (nominal_force_n * speed_m_s), 9)))


def shortened_length_mm(geometric_mm: float, elongation_pct: float) -> float:
    """Length to cut for a drive with no take-up: L × (1 − ε/100).

    This is the leaflet's rule, and differs on purpose from the one for flat belts.

    >>> shortened_length_mm(2500, 8)
    2300.0
    """
    return geometric_mm - geometric_mm * elongation_pct / 100
