"""V-belts: every section, on every pair of standard pulleys, in every standard length."""

from dataclasses import replace
from functools import partial

import numpy as np

from beltwise.engineering.codes import read_belt
from beltwise.engineering.designer import sieve as limits
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.outcome import Candidate, Haul, Miss, Obstacle
from beltwise.engineering.designer.pairs import Pairs, Search, best_cells, design_power_kw
from beltwise.engineering.designer.sieve import Floats
from beltwise.engineering.designer.v_ranges import Range, ranges_for
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.v.factors import arc_factor_points, length_factor_points
from beltwise.engineering.v.force_tables import least_listed_pulley_mm
from beltwise.engineering.v.grooves import grooves
from beltwise.engineering.v.limits import least_centres_mm
from beltwise.engineering.v.rating import BANDED_GAIN
from beltwise.engineering.v.sections import Section, banded_ranges, sections
from beltwise.words import Text

MOST_BELTS = 12
CENTRES_LEEWAY = 0.1
PER_LOG_OF_COUNT = 0.25
EASILY_MATCHED_BELTS = 6
PER_FURTHER_BELT = 0.06
NOT_PREFERRED = 0.05
RARER_LENGTH = 0.1
UNDER_TENSION_TABLE = 0.3
WEDGE = 0.6
BANDED_WHERE_ADVISED = -0.5


def search_v_belts(search: Search) -> Haul:
    """Search each range of belts that the brief allows."""
    haul = Haul()
    for belts in ranges_for(search):
        if belts.lengths_by_code_mm:
            _search_range(haul, search, belts)
    if not haul.candidates and not haul.misses:
        haul.misses.append(Miss((_unrated(search.brief),)))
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


def _search_range(haul: Haul, search: Search, belts: Range) -> None:
    brief, section, letter, banded = search.brief, belts.section, belts.letter, belts.banded
    standard, lengths_mm = belts.pulleys_mm, belts.lengths_mm
    pairs = (search if _has_grooves_for(search.present, section) else replace(search, present=None)).pairs(standard)
    centres_mm = _centres_mm(pairs, lengths_mm)
    fits = np.isfinite(centres_mm)
    centres_mm = np.where(fits, np.round(centres_mm, 1), pairs.large_mm)
    rating_kw = _rating_kw(pairs, belts, centres_mm) * (BANDED_GAIN if banded else 1)
    count = np.maximum(np.ceil(design_power_kw(brief) / np.maximum(rating_kw, 1e-9)), 2 if banded else 1)
    groove = grooves()[letter, banded]
    face_mm = groove.face_width_mm(1) + groove.spacing_mm * (count - 1)

    sieve = pairs.sieve(fits & (rating_kw > 0))
    sieve.at_least(limits.PULLEY_BEND, pairs.small_mm, belts.least_pulley_mm)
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

    # Each pair offers only its best length.
    off_length = np.abs(centres_mm / pairs.wanted_centres_mm - 1) + RARER_LENGTH * _rarer(brief, belts)
    off_length = np.where(passed, off_length, np.inf)
    nearest = passed & (np.arange(len(lengths_mm)) == off_length.argmin(axis=1, keepdims=True))
    preferred = [size for size in standard if standard[size]]
    uncommon = np.isin(np.hstack([pairs.driver_mm, pairs.driven_mm]), preferred, invert=True).sum(axis=1, keepdims=True)
    score = pairs.size_score + np.log(face_mm) + PER_LOG_OF_COUNT * np.log(count) + off_length
    score += PER_FURTHER_BELT * np.maximum(count - EASILY_MATCHED_BELTS, 0)
    score += pairs.score + NOT_PREFERRED * uncommon + BANDED_WHERE_ADVISED * banded
    score += UNDER_TENSION_TABLE * (pairs.small_mm < least_listed_pulley_mm(section))
    score += WEDGE * (section.wedge and not belts.own)
    kind, notes = ("own", ()) if belts.own else (f"{section.name} {banded}", _notes(brief, section))
    for row, column in best_cells(score, nearest):
        typed_kw = belts.typed_rating_kw(brief, pairs.small_mm.item(row), pairs.small_rpm.item(row))
        inputs = belts.belt_inputs(column, int(count[row, column])) | {"rating_kw": typed_kw}
        spec = pairs.spec(row, centres_mm.item(row, column), **inputs)
        haul.candidates.append(Candidate(spec, score.item(row, column), kind, pairs.notes(row) + notes))


def _rarer(brief: Brief, belts: Range) -> Floats:
    """With the centres left open, the lengths that have a factor of their own are the ones most often stocked."""
    if brief.centres_mm or belts.own or belts.section.wedge:
        return np.zeros(1)
    common_mm = [length_mm for length_mm, _ in length_factor_points()[belts.section.name]]
    return np.isin(belts.lengths_mm, common_mm, invert=True).astype(float)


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


def _rating_kw(pairs: Pairs, belts: Range, centres_mm: Floats) -> Floats:
    """What one belt carries, for every pair and length; 0 where there is no rating."""
    listed: Floats = np.vectorize(partial(belts.rating_kw, pairs.brief), otypes=[float])(
        pairs.small_mm, pairs.small_rpm, pairs.large_mm / pairs.small_mm
    )
    section, lengths_mm = belts.section, belts.lengths_mm
    by_arc, by_length = np.array(arc_factor_points()), np.array(length_factor_points().get(section.name, [(0, 1)]))
    factors: Floats = np.interp(pairs.arc_deg(centres_mm), by_arc[:, 0], by_arc[:, 1]) * np.interp(
        lengths_mm, by_length[:, 0], by_length[:, 1]
    )
    return listed * factors
