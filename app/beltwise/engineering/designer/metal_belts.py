"""Metal belts: the thickness sets the life, and the stress left over after bending sets the width."""

import math

import numpy as np

from beltwise.engineering.belt import Family
from beltwise.engineering.designer import sieve as limits
from beltwise.engineering.designer.outcome import Candidate, Haul
from beltwise.engineering.designer.pairs import Pairs, Search, best_cells, round_up
from beltwise.engineering.metal import formulas
from beltwise.engineering.metal.catalogue import ALLOYS, ROOM_C, Alloy
from beltwise.engineering.own_belt import OwnBelt
from beltwise.engineering.preferred_numbers import R10, R20, preferred
from beltwise.words import Text

PULLEYS_MM = preferred(R20, 25, 800)
WIDTHS_MM = preferred(R10, 10, 630)
THICKNESSES_MM = np.array([2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 32]) * 0.0254
USUAL_ALLOYS = ("301 full hard", "301 high yield", "17-7 CH-900")
# Leaves a band of pre-tension wide enough to set.
RESERVE = 1.25
PER_LOG_OF_LIFE = -0.6
PER_RARER_ALLOY = 0.3
_ASK = Text("Ask the belt's maker which thicknesses of this alloy are in stock.")


def search_metal_belts(search: Search) -> Haul:
    """Search the brief's alloy, or three common ones, in every thickness; then the plant's own belts."""
    haul, brief = Haul(), search.brief
    pairs = search.pairs(PULLEYS_MM)
    for rarity, name in enumerate([brief.alloy] if brief.alloy else USUAL_ALLOYS):
        _search_alloy(haul, pairs, ALLOYS[name], PER_RARER_ALLOY * rarity)
    for own in search.own_of(Family.METAL):
        if own.spec.alloy and own.spec.thickness_mm and brief.alloy in {None, own.spec.alloy}:
            _search_alloy(haul, pairs, ALLOYS[own.spec.alloy], 0, own)
    return haul


def _search_alloy(haul: Haul, pairs: Pairs, alloy: Alloy, handicap: float, own: OwnBelt | None = None) -> None:
    brief, centres_mm = pairs.brief, pairs.wanted_centres_mm
    thickness_mm = np.array([own.spec.thickness_mm]) if own else THICKNESSES_MM.round(3)
    allowed = formulas.allowed_stress_n_mm2(alloy.yield_at(brief.temperature_c or ROOM_C))
    bending = np.vectorize(formulas.bending_stress_n_mm2)(
        alloy.modulus_n_mm2, alloy.poisson, thickness_mm, pairs.small_mm
    )
    tight_n = np.vectorize(formulas.tight_side_n)(pairs.pull_n, pairs.arc_deg(centres_mm))
    # The belt must carry the tight span, and hold the pre-tension that the load needs without passing the maker's most.
    spare = np.maximum(allowed - bending, formulas.LEAST_PRETENSION_N_MM2)
    area_mm2 = np.maximum(tight_n / spare, (tight_n - pairs.pull_n / 2) / formulas.MOST_PRETENSION_N_MM2)
    width_mm = round_up(RESERVE * area_mm2 / thickness_mm, WIDTHS_MM)
    life = np.vectorize(lambda pulley, thickness: formulas.life_cycles(pulley, thickness) or 0)(
        pairs.small_mm, thickness_mm
    )

    sieve = pairs.sieve_for_cut_belts(len(thickness_mm))
    least_mm = pairs.small_mm * bending / (allowed - formulas.LEAST_PRETENSION_N_MM2)
    sieve.at_least(limits.PULLEY_BEND, pairs.small_mm, np.maximum(least_mm, (own and own.spec.min_pulley_mm) or 0))
    sieve.at_least(limits.LIFE, life, brief.life_cycles or formulas.LIFE_TABLE[-1][1])
    sieve.at_most(limits.WIDTH, width_mm, min(brief.max_width_mm or math.inf, WIDTHS_MM[-1]))
    passed = sieve.passed()
    if not passed.any():
        haul.misses += sieve.misses()
        return

    score = np.log((pairs.small_mm + pairs.large_mm) * width_mm) + PER_LOG_OF_LIFE * np.log(np.maximum(life, 1))
    score += pairs.score + handicap
    belt = {"belt": own.code, **own.figures} if own else {"belt": "metal", "alloy": alloy.name}
    kind, notes = ("own", ()) if own else (alloy.name, (_ASK,))
    for row, column in best_cells(score, passed):
        sizes = {"width_mm": width_mm.item(row, column), "thickness_mm": thickness_mm.item(column)}
        spec = pairs.spec(row, centres_mm.item(row), belts=1, **belt | sizes)
        haul.candidates.append(Candidate(spec, score.item(row, column), kind, pairs.notes(row) + notes))
