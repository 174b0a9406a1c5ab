"""Flat belt formulas, after Habasit's engineering guide no. 6026.

Lengths are in mm, forces in N, elongations in per cent and arcs in degrees.
"""

import math

FRICTION = 0.4
"""An estimate, for a rubber cover on a steel pulley."""
PEAK_FACTORS = (1.4, 1.5)
"""Shaft load just after tensioning, over the settled load."""
TAKE_UP_RESERVE = 3
FIRST_STEP_SHARES = (0.6, 0.7)
"""How much of the elongation goes on in the first of two steps."""
HALF_CROSSED_SHARE = 0.8


def effective_length_mm(geometric_mm: float, neutral_depth_mm: float) -> float:
    """Length of the neutral layer, as the belt is made: L = Lg + 2·π·s.

    >>> round(effective_length_mm(2000, 1.15), 1)
    2007.2
    """
    return geometric_mm + 2 * math.pi * neutral_depth_mm


def shortened_length_mm(effective_mm: float, elongation_pct: float) -> float:
    """Length to order for a drive with no tensioner: 100·L/(100 + ε).

    >>> shortened_length_mm(2040, 2)
    2000.0
    """
    return 100 * effective_mm / (100 + elongation_pct)


def strand_tension_n(k1_n_mm: float, width_mm: float, elongation_pct: float) -> float:
    """Settled pull in each span: k1·width·ε, k1 being the pull per mm of width for 1 %.

    >>> strand_tension_n(11, 50, 2)
    1100
    """
    return k1_n_mm * width_mm * elongation_pct


def rated_capacity_n(nominal_force_n_mm: float, width_mm: float, arc_deg: float) -> float:
    """The catalogue's force, corrected from a 180° wrap: Fn·width·(1 − e^(−µβ))/(1 − e^(−µπ)).

    An estimate, through `FRICTION`. Valid for arcs from 0 to 360°.

    >>> rated_capacity_n(29, 50, 180)
    1450.0
    """
    wrap_share = math.expm1(-FRICTION * math.radians(arc_deg)) / math.expm1(-FRICTION * math.pi)
    return nominal_force_n_mm * width_mm * wrap_share


def grip_n(tension_n: float, arc_deg: float) -> float:
    """The force at which a belt with `tension_n` in each span slips: 2·T·tanh(µβ/2).

    Eytelwein's equation with the sum of both spans' pulls held constant. An estimate.

    >>> round(grip_n(1100, 168.52))
    1163
    """
    return 2 * tension_n * math.tanh(FRICTION * math.radians(arc_deg) / 2)
