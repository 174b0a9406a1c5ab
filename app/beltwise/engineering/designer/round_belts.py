"""Round belts: the fewest that carry the power round the pulleys, and of those the thinnest."""

import math
from dataclasses import replace

import numpy as np

from beltwise.engineering.belt import Family
from beltwise.engineering.designer import sieve as limits
from beltwise.engineering.designer.outcome import Candidate, Haul
from beltwise.engineering.designer.pairs import Search, best_cells, design_power_kw
from beltwise.engineering.preferred_numbers import R20, preferred
from beltwise.engineering.round.catalogue import ROUND_BELTS, RoundBelt
from beltwise.engineering.round.formulas import belts_needed

PULLEYS_MM = preferred(R20, 20, 800)
MOST_BELTS = 6
MOST_SPEED_M_S = 30
GROOVE_SPACING_PER_DIAMETER = 1.5
PER_LOG_OF_COUNT = 2
_FIGURES = ("nominal_force_n", "min_pulley_mm", "force_at_8_pct_n", "mass_kg_m")


def search_round_belts(search: Search) -> Haul:
    """Search every Polycord size, and the plant's own, on every pair of pulleys."""
    brief, pairs, belts = search.brief, search.pairs(PULLEYS_MM), _belts(search)
    centres_mm = pairs.wanted_centres_mm
    forces_n = [belt.nominal_force_n for belt in belts]
    count = np.vectorize(belts_needed, otypes=[float])(
        design_power_kw(brief), forces_n, pairs.speed_m_s, pairs.arc_deg(centres_mm)
    )
    diameter_mm = np.array([belt.diameter_mm for belt in belts])

    sieve = pairs.sieve_for_cut_belts(len(belts))
    sieve.at_least(limits.PULLEY_BEND, pairs.small_mm, [belt.min_pulley_mm for belt in belts])
    sieve.at_most(limits.BELT_SPEED, pairs.speed_m_s, MOST_SPEED_M_S)
    sieve.at_most(limits.COUNT, count, brief.max_belts or MOST_BELTS)
    sieve.at_most(limits.WIDTH, GROOVE_SPACING_PER_DIAMETER * diameter_mm * count, brief.max_width_mm)

    score = np.log((pairs.small_mm + pairs.large_mm) * diameter_mm) + PER_LOG_OF_COUNT * np.log(count) + pairs.score
    candidates = [
        Candidate(
            pairs.spec(
                row,
                centres_mm.item(row),
                belt=belts[column].code,
                belts=int(count[row, column]),
                **search.figures_of(belts[column].code),
            ),
            score.item(row, column),
            belts[column].code,
            pairs.notes(row),
        )
        for row, column in best_cells(score, sieve.passed(), 40)
    ]
    return Haul(candidates, [] if candidates else sieve.misses())


def _belts(search: Search) -> list[RoundBelt]:
    """An own belt is searched once it has all the figures that a listed one has."""
    belts = dict(ROUND_BELTS)
    for own in search.own_of(Family.ROUND):
        typed = {name: own.figures[name] for name in _FIGURES if own.figures.get(name)}
        if own.code in ROUND_BELTS:
            belts[own.code] = replace(ROUND_BELTS[own.code], **typed)
        elif len(typed) == len(_FIGURES):
            # Its diameter is not recorded. Polycord's for the same mass will do for spacing the grooves.
            thickest = list(ROUND_BELTS.values())[-1]
            diameter_mm = thickest.diameter_mm * math.sqrt(typed["mass_kg_m"] / thickest.mass_kg_m)
            belts[own.code] = RoundBelt(own.code, diameter_mm, **typed)
    return list(belts.values())
