"""Metal belt formulas, after Belt Technologies' design guide.

Lengths are in mm, forces in N, stresses in N/mm² and arcs in degrees.
"""

import math

DEFAULT_FRICTION = 0.25
LEAST_PRETENSION_N_MM2 = 6.9
MOST_PRETENSION_N_MM2 = 34.5
LIFE_TABLE = ((625, 1_000_000), (400, 500_000), (333, 165_000), (200, 85_000))
"""Pulley diameter over belt thickness, and the cycles to expect from that ratio up."""


def tight_side_n(working_load_n: float, arc_deg: float, friction: float = DEFAULT_FRICTION) -> float:
    """The highest pull, at the point of slip: F1 = Fw·e^(µβ)/(e^(µβ) − 1).

    Valid for µ from 0.25 to 0.45; a thin belt's centrifugal force is left out.

    >>> round(tight_side_n(100, 180), 1)
    183.8
    """
    return working_load_n / -math.expm1(-friction * math.radians(arc_deg))


def pretension_needed_n(working_load_n: float, tight_n: float) -> float:
    """The pull in each span at rest that lets the belt pass its load: F1 − Fw/2."""
    return tight_n - working_load_n / 2


def bending_stress_n_mm2(modulus_n_mm2: float, poisson: float, thickness_mm: float, pulley_mm: float) -> float:
    """Stress from bending round the smallest pulley: E·t/((1 − ν²)·d).

    >>> round(bending_stress_n_mm2(193_000, 0.285, 0.127, 100), 1)
    266.8
    """
    return modulus_n_mm2 * thickness_mm / ((1 - poisson**2) * pulley_mm)


def allowed_stress_n_mm2(yield_n_mm2: float) -> float:
    """Bending and working stress together must stay under a third of the yield strength."""
    return yield_n_mm2 / 3


def life_cycles(pulley_mm: float, thickness_mm: float) -> int | None:
    """Life of a two-pulley friction drive: the table row reached, or None below 200:1.

    >>> life_cycles(100, 0.127), life_cycles(100, 0.2), life_cycles(100, 0.6)
    (1000000, 500000, None)
    """
    ratio = round(pulley_mm / thickness_mm, 6)
    return next((cycles for least, cycles in LIFE_TABLE if ratio >= least), None)


def stretch_mm(force_n: float, length_mm: float, area_mm2: float, modulus_n_mm2: float) -> float:
    """Elastic stretch of a plain belt: F·L/(A·E). Not valid for a perforated one.

    >>> stretch_mm(100, 2000, 2, 200_000)
    0.5
    """
    return force_n * length_mm / (area_mm2 * modulus_n_mm2)


def belt_length_mm(geometric_mm: float, thickness_mm: float) -> float:
    """Length at mid-thickness: the path round the pulleys' faces + π·t."""
    return geometric_mm + math.pi * thickness_mm


def timing_pulley_mm(teeth: int, pitch_mm: float, thickness_mm: float) -> float:
    """Face diameter that puts the pitch circle at mid-thickness: teeth × pitch/π − t.

    >>> round(timing_pulley_mm(16, 20, 0.127), 3)
    101.732
    """
    return teeth * pitch_mm / math.pi - thickness_mm
