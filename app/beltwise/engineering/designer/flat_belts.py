"""Flat belts: Habasit's questionnaire picks the ranges, and capacity picks the width."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from beltwise.engineering.belt import Family
from beltwise.engineering.designer import sieve as limits
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.outcome import Candidate, Haul, Miss, Obstacle
from beltwise.engineering.designer.pairs import Pairs, Search, best_cells, round_up
from beltwise.engineering.flat.assessor import belt_with_typed_figures
from beltwise.engineering.flat.catalogue import FLAT_BELTS, FlatBelt, Layer
from beltwise.engineering.flat.formulas import grip_n, rated_capacity_n, strand_tension_n
from beltwise.engineering.flat.limits import CAST_IRON_M_S
from beltwise.engineering.preferred_numbers import R10, R20, preferred
from beltwise.words import Quantity, Text

PULLEYS_MM = preferred(R20, 25, 2000)
WIDTHS_MM = preferred(R10, 20, 500)
FACE_PER_WIDTH = 1.1
# The grip rests on an estimated friction, so no belt is sized to its last newton.
RESERVE = 1.15
SUITS_A_NEED = -1.5
PER_LOG_OF_PULL = 0.3
PER_LOG_OF_THICKNESS = 0.7
USUAL_WIDTH_PER_DIAMETER = 0.25
PER_LOG_OFF_PROPORTION = 0.8
_CONFIRM = Text("The elongation is the least usual one that grips. Have the belt's maker confirm it.")


def search_flat_belts(search: Search) -> Haul:
    """Search every catalogue belt that the answers do not rule out."""
    haul, brief = Haul(), search.brief
    pairs = search.pairs(PULLEYS_MM)
    ruled_out: dict[str, Obstacle] = {}
    own = {each.code: belt_with_typed_figures(each.code, each.spec) for each in search.own_of(Family.FLAT)}
    for belt in (FLAT_BELTS | own).values():
        if not (belt.layer and belt.k1_n_mm and belt.nominal_force_n_mm and belt.min_pulley_mm):
            continue
        if obstacle := _ruled_out(brief, belt, belt.layer):
            ruled_out[obstacle.code] = obstacle
        else:
            _search_belt(haul, pairs, belt, belt.layer, search.figures_of(belt.code))
    if not haul.candidates and not haul.misses:
        haul.misses.append(Miss(tuple(ruled_out.values())))
    return haul


def _ruled_out(brief: Brief, belt: FlatBelt, layer: Layer) -> Obstacle | None:
    if brief.temperature_c is not None and not layer.running_from_c <= brief.temperature_c <= layer.running_to_c:
        cause = Text("A temperature of {temperature} rules belts out.", temperature=Quantity(brief.temperature_c, "°C"))
        return Obstacle("wrong-for-surroundings", cause, Text("Shield the drive, or try a metal belt."))
    if brief.joint and brief.joint != layer.joint:
        return Obstacle(
            "joint", Text("The {joint} joint rules belts out.", joint=brief.joint), Text("Leave the joint open.")
        )
    if (brief.both_sides and not belt.double_sided) or (layer.aramid and (brief.crossed or not brief.take_up)):
        return Obstacle(
            "wrong-for-layout", Text("The layout rules belts out."), Text("Use an open drive with a tensioner.")
        )
    return None


def _reasons(brief: Brief, belt: FlatBelt, layer: Layer) -> tuple[Text, ...]:
    """The needs that Habasit recommends this belt's range for."""
    polyamide, grooved = layer.name == "polyamide", belt.range == "A" or belt.code.endswith("EL")
    reasons = (
        (brief.exact_speed and layer.aramid, Text("Aramid keeps the speed exact and needs little take-up.")),
        (brief.low_energy and not polyamide, Text("A flexible belt that uses little energy.")),
        ((brief.rough or brief.load == "impact") and polyamide, Text("Polyamide stands shocks and rough handling.")),
        (
            (brief.wet or brief.oily or brief.dusty) and grooved,
            Text("Its grooved face grips wet, oily or dusty pulleys."),
        ),
        (
            brief.changing_weather and not polyamide,
            Text("Unlike polyamide, it keeps its length as the humidity changes."),
        ),
    )
    return tuple(reason for applies, reason in reasons if applies)


def _search_belt(haul: Haul, pairs: Pairs, belt: FlatBelt, layer: Layer, figures: Mapping[str, Any]) -> None:
    brief, centres_mm, k1_n_mm = pairs.brief, pairs.wanted_centres_mm, belt.k1_n_mm or 0
    arc_deg = pairs.arc_deg(centres_mm)
    pull_n = RESERVE * pairs.pull_n
    # Both for a belt 1 mm wide; the grip is at 1 % elongation, and grows in proportion.
    rated = np.vectorize(rated_capacity_n)(belt.nominal_force_n_mm, 1, arc_deg)
    grip = np.vectorize(grip_n)(strand_tension_n(k1_n_mm, 1, 1), arc_deg)
    width_mm = round_up(pull_n / np.minimum(rated, grip * layer.usual_to_pct), WIDTHS_MM)

    sieve = pairs.sieve_for_cut_belts(1)
    sieve.at_least(limits.PULLEY_BEND, pairs.small_mm, belt.min_pulley_mm)
    sieve.at_most(limits.BELT_SPEED, pairs.speed_m_s, CAST_IRON_M_S)
    sieve.at_most(
        limits.WIDTH, FACE_PER_WIDTH * width_mm, min(brief.max_width_mm or math.inf, FACE_PER_WIDTH * WIDTHS_MM[-1])
    )
    passed = sieve.passed()
    if not passed.any():
        haul.misses += sieve.misses()
        return

    elongation_pct = np.maximum(np.ceil(np.round(10 * pull_n / (grip * width_mm), 9)) / 10, layer.usual_from_pct)
    reasons = _reasons(brief, belt, layer)
    score = np.log((pairs.small_mm + pairs.large_mm) * width_mm) + PER_LOG_OF_PULL * np.log(
        k1_n_mm * width_mm * elongation_pct
    )
    score += PER_LOG_OFF_PROPORTION * np.abs(np.log(width_mm / pairs.small_mm / USUAL_WIDTH_PER_DIAMETER))
    score += PER_LOG_OF_THICKNESS * math.log(belt.thickness_mm or 1)
    score += pairs.score + SUITS_A_NEED * len(reasons)
    for row, _ in best_cells(score, passed, 2):
        sizes = {"width_mm": width_mm.item(row), "elongation_pct": elongation_pct.item(row)}
        spec = pairs.spec(
            row,
            centres_mm.item(row),
            belt=belt.code,
            belts=1,
            layout="crossed" if brief.crossed else None,
            **sizes,
            **figures,
        )
        haul.candidates.append(
            Candidate(
                spec, score.item(row), "own" if figures else belt.range or "", (*reasons, *pairs.notes(row), _CONFIRM)
            )
        )
