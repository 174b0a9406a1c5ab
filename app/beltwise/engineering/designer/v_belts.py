"""V-belts: every section, on every pair of standard pulleys, in every standard length."""

from dataclasses import replace

import numpy as np

from beltwise.engineering.codes import read_belt
from beltwise.engineering.designer import sieve as limits
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.outcome import Candidate, Haul, Miss, Obstacle
from beltwise.engineering.designer.pairs import Pairs, Search, best_cells, design_power_kw
from beltwise.engineering.designer.sieve import Floats
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.v.factors import arc_factor_points, length_factor_points
from beltwise.engineering.v.grooves import grooves
from beltwise.engineering.v.limits import LONG_CENTRES_MM, least_centres_mm, least_pulley_mm
from beltwise.engineering.v.rating import BANDED_GAIN
from beltwise.engineering.v.rating_tables import formulas, ratio_step, xpb_rating_kw
from beltwise.engineering.v.sections import (
    Section,
    banded_ranges,
    pitch_lengths_mm,
    sections,
    standard_pulleys_mm,
    wedge_lengths_mm,
)
from beltwise.words import Text

MOST_BELTS = 12
CENTRES_LEEWAY = 0.1
PER_LOG_OF_COUNT = 0.25
NOT_PREFERRED = 0.05
WEDGE = 0.6
BANDED_WHERE_ADVISED = -0.5
_RATED = ("Z", "A", "B", "C", "D", "E", "XPB")


def search_v_belts(search: Search) -> Haul:
    """Search the brief's section, or all that have a rating; banded too, where it is asked for or advised."""
    haul, brief = Haul(), search.brief
    names = [brief.section] if brief.section else _RATED
    advised = brief.pulsing or (brief.centres_mm or brief.centres_min_mm or 0) > LONG_CENTRES_MM
    forms = [True] if brief.banded else [False, True] if advised else [False]
    for banded in forms:
        for name in names:
            if not banded or name in banded_ranges():
                _search_section(haul, search, sections()[name], banded=banded)
    if not haul.candidates and not haul.misses:
        haul.misses.append(Miss((_unrated(brief),)))
    return haul


def _unrated(brief: Brief) -> Obstacle:
    if brief.banded and brief.section and brief.section not in banded_ranges():
        return Obstacle(
            "no-such-belt", Text("Banded belts are listed only in sections B and C."), Text("Leave the section open.")
        )
    if brief.section and sections()[brief.section].wedge:
        cause = Text("Beltwise has no rating for section {section} on these pulleys.", section=brief.section)
        return Obstacle(
            "no-rating", cause, Text("Give the small pulley and the rating per belt from the belt's catalogue.")
        )
    cause = Text("No section can carry any power at this speed on these pulleys.")
    return Obstacle("overloaded", cause, Text("Check the speeds and the pulleys."))


def _search_section(haul: Haul, search: Search, section: Section, *, banded: bool) -> None:
    # A wedge section runs on the diameters, and about the groove spacing, of the classical one with its letter.
    brief, letter = search.brief, section.name[-1]
    least_mm = least_pulley_mm(section, banded=banded)
    standard = {size: preferred for size, preferred in standard_pulleys_mm()[letter].items() if size >= least_mm}
    pairs = (search if _has_grooves_for(search.present, section) else replace(search, present=None)).pairs(standard)
    codes, lengths_mm = _standard_belts(section, banded=banded)
    centres_mm = _centres_mm(pairs, lengths_mm)
    fits = np.isfinite(centres_mm)
    centres_mm = np.where(fits, np.round(centres_mm, 1), pairs.large_mm)
    rating_kw = _rating_kw(pairs, section, lengths_mm, centres_mm) * (BANDED_GAIN if banded else 1)
    count = np.maximum(np.ceil(design_power_kw(brief) / np.maximum(rating_kw, 1e-9)), 2 if banded else 1)
    groove = grooves()[letter, banded]
    face_mm = groove.face_width_mm(1) + groove.spacing_mm * (count - 1)

    sieve = pairs.sieve(fits & (rating_kw > 0))
    sieve.at_least(limits.PULLEY_BEND, pairs.small_mm, least_mm)
    sieve.at_most(limits.BELT_SPEED, pairs.speed_m_s, section.max_speed_m_s)
    sieve.at_least(limits.CROWDED, centres_mm, np.vectorize(least_centres_mm)(pairs.small_mm, pairs.large_mm))
    sieve.at_least(limits.CENTRES_SHORT, centres_mm, brief.centres_min_mm or _off_centres(brief, -CENTRES_LEEWAY))
    sieve.at_most(limits.CENTRES_LONG, centres_mm, brief.centres_max_mm or _off_centres(brief, CENTRES_LEEWAY))
    most = brief.max_belts or MOST_BELTS
    sieve.at_most(limits.COUNT, count, min(most, banded_ranges()[letter].most_ribs) if banded else most)
    sieve.at_most(limits.WIDTH, face_mm, brief.max_width_mm)
    passed = sieve.passed()
    if not passed.any():
        haul.misses += sieve.misses()
        return

    # Each pair offers only the belt nearest to the wanted centres.
    off_centres = np.where(passed, np.abs(centres_mm / pairs.wanted_centres_mm - 1), np.inf)
    nearest = passed & (np.arange(len(codes)) == off_centres.argmin(axis=1, keepdims=True))
    preferred = [size for size in standard if standard[size]]
    uncommon = np.isin(np.hstack([pairs.driver_mm, pairs.driven_mm]), preferred, invert=True).sum(axis=1, keepdims=True)
    score = np.log((pairs.small_mm + pairs.large_mm) * face_mm) + PER_LOG_OF_COUNT * np.log(count) + off_centres
    score += pairs.score + NOT_PREFERRED * uncommon + WEDGE * section.wedge + BANDED_WHERE_ADVISED * banded
    for row, column in best_cells(score, nearest):
        belts = int(count[row, column])
        belt = {"belt": f"{belts}/{codes[column]}", "belts": 1} if banded else {"belt": codes[column], "belts": belts}
        spec = pairs.spec(row, centres_mm.item(row, column), rating_kw=brief.rating_kw, **belt)
        haul.candidates.append(
            Candidate(
                spec, score.item(row, column), f"{section.name} {banded}", pairs.notes(row) + _notes(brief, section)
            )
        )


def _has_grooves_for(present: DriveSpec | None, section: Section) -> bool:
    printed = read_belt(present.belt).section if present and present.belt else None
    return printed in sections() and sections()[printed].name.replace("XP", "SP") == section.name.replace("XP", "SP")


def _off_centres(brief: Brief, share: float) -> float | None:
    return brief.centres_mm * (1 + share) if brief.centres_mm else None


def _notes(brief: Brief, section: Section) -> tuple[Text, ...]:
    if section.name == "XPB" and not brief.rating_kw:
        return (Text("Counted by a cautious rating. The maker's own may need fewer belts."),)
    return (
        (Text("The length is from the XPB list. Check that it is made in this section."),)
        if section.wedge and section.name != "XPB"
        else ()
    )


def _standard_belts(section: Section, *, banded: bool) -> tuple[list[str], Floats]:
    """Codes and pitch lengths, leaving out belts shorter than their table of length factors."""
    if section.wedge:
        lengths = {f"{section.name} {length_mm}": float(length_mm) for length_mm in wedge_lengths_mm()}
    else:
        made = banded_ranges()[section.name] if banded else None
        lengths = {
            f"{section.name}{number}": length_mm
            for number, length_mm in pitch_lengths_mm()[section.name].items()
            if made is None or made.number_from <= number <= made.number_to
        }
    points = length_factor_points().get(section.name)
    codes = [code for code, length_mm in lengths.items() if not points or length_mm >= points[0][0]]
    return codes, np.array([lengths[code] for code in codes])


def _centres_mm(pairs: Pairs, lengths_mm: Floats) -> Floats:
    """`geometry.centres_for_length` for every pair and length at once; NaN where the pulleys would touch."""
    touching_mm, offset_mm = (pairs.large_mm + pairs.small_mm) / 2, (pairs.large_mm - pairs.small_mm) / 2
    free_mm = lengths_mm - np.pi * touching_mm
    centres_mm: Floats = free_mm / 2
    for _ in range(5):
        centres_mm = np.where(centres_mm > touching_mm, centres_mm, np.nan)
        sine = offset_mm / centres_mm
        centres_mm = (free_mm / 2 - offset_mm * np.arcsin(sine)) / np.sqrt(1 - sine**2)
    return np.where(centres_mm > touching_mm, centres_mm, np.nan)


def _rating_kw(pairs: Pairs, section: Section, lengths_mm: Floats, centres_mm: Floats) -> Floats:
    """What one belt carries, for every pair and length; 0 where there is no rating."""

    def listed_kw(small_mm: float, small_rpm: float, ratio: float) -> float:
        if pairs.brief.rating_kw or section.name not in _RATED:
            return pairs.brief.rating_kw or 0.0
        if section.wedge:
            return xpb_rating_kw(small_mm, small_rpm, ratio) or 0.0
        formula = formulas()[section.name]
        basic_kw = formula.basic_kw(small_mm, small_rpm)
        return basic_kw + formula.add_on_kw(small_rpm, ratio_step(ratio)) if basic_kw > 0 else 0.0

    small_rpm = pairs.speed_m_s * 60_000 / (np.pi * pairs.small_mm)
    listed: Floats = np.vectorize(listed_kw, otypes=[float])(pairs.small_mm, small_rpm, pairs.large_mm / pairs.small_mm)
    by_arc, by_length = np.array(arc_factor_points()), np.array(length_factor_points().get(section.name, [(0, 1)]))
    factors: Floats = np.interp(pairs.arc_deg(centres_mm), by_arc[:, 0], by_arc[:, 1]) * np.interp(
        lengths_mm, by_length[:, 0], by_length[:, 1]
    )
    return listed * factors
