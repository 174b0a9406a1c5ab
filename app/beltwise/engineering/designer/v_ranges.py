"""The V-belts that a search may choose from, and what one of them can carry."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from beltwise.engineering.belt import Family
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.pairs import Search
from beltwise.engineering.designer.sieve import Floats
from beltwise.engineering.families import belt_of
from beltwise.engineering.own_belt import OwnBelt
from beltwise.engineering.v.factors import length_factor_points
from beltwise.engineering.v.limits import LONG_CENTRES_MM, least_pulley_mm
from beltwise.engineering.v.rating_tables import formulas, ratio_step, xpb_rating_kw
from beltwise.engineering.v.sections import (
    Section,
    banded_ranges,
    pitch_lengths_mm,
    section_of,
    sections,
    standard_pulleys_mm,
    wedge_lengths_mm,
)

_RATED = ("Z", "A", "B", "C", "D", "E", "XPB")


@dataclass(frozen=True)
class Range:
    """Belts of one section that differ only in length: a maker's list, or one belt of the plant's own."""

    section: Section
    lengths_by_code_mm: dict[str, float]
    banded: bool = False
    own: OwnBelt | None = None

    @property
    def letter(self) -> str:
        """A wedge section runs on the diameters, and about the groove spacing, of the classical one with its letter."""
        return self.section.name[-1]

    @property
    def lengths_mm(self) -> Floats:
        return np.array(list(self.lengths_by_code_mm.values()))

    @property
    def least_pulley_mm(self) -> float:
        return (self.own and self.own.spec.min_pulley_mm) or least_pulley_mm(self.section, banded=self.banded)

    @property
    def pulleys_mm(self) -> dict[float, bool]:
        """The standard diameters, and whether each is preferred; also the one that an own belt is rated on."""
        rated = {self.own.rated_pulley_mm: False} if self.own and self.own.rated_pulley_mm else {}
        standard = standard_pulleys_mm()[self.letter]
        return rated | {size: preferred for size, preferred in standard.items() if size >= self.least_pulley_mm}

    def typed_rating_kw(self, brief: Brief, small_mm: float, small_rpm: float) -> float | None:
        """An own belt's rating counts only where it was looked up: a smaller pulley would carry less."""
        own_kw = self.own.figures.get("rating_kw") if self.own and self.own.rated_at(small_mm, small_rpm) else None
        return brief.rating_kw or own_kw

    def rating_kw(self, brief: Brief, small_mm: float, small_rpm: float, ratio: float) -> float:
        """What one belt carries at 180° of wrap and the reference length; 0 where there is no rating."""
        if typed_kw := self.typed_rating_kw(brief, small_mm, small_rpm):
            return typed_kw
        if self.section.name not in _RATED or self.section.light_duty:
            return 0.0
        if self.section.wedge:
            return xpb_rating_kw(small_mm, small_rpm, ratio) or 0.0
        formula = formulas()[self.section.name]
        basic_kw = formula.basic_kw(small_mm, small_rpm)
        return basic_kw + formula.add_on_kw(small_rpm, ratio_step(ratio)) if basic_kw > 0 else 0.0

    def belt_inputs(self, column: int, count: int) -> dict[str, Any]:
        """A drive's inputs for `count` belts, or ribs, of one length."""
        code = list(self.lengths_by_code_mm)[column]
        if self.banded:
            return {"belt": f"{count}/{code}", "belts": 1}
        return {"belt": code, "belts": count, **(self.own.figures if self.own else {})}


def ranges_for(search: Search) -> Iterator[Range]:
    """The brief's section, or all that have a rating; banded too, where it is asked for or advised."""
    brief, own_codes = search.brief, {own.code for own in search.own}
    advised = brief.pulsing or (brief.centres_mm or brief.centres_min_mm or 0) > LONG_CENTRES_MM
    for banded in [True] if brief.banded else [False, True] if advised else [False]:
        for name in [brief.section] if brief.section else _RATED:
            if not banded or name in banded_ranges():
                listed = _standard_belts(name, banded=banded).items()
                yield Range(
                    sections()[name], {code: mm for code, mm in listed if banded or code not in own_codes}, banded
                )
    for own in [] if brief.banded else search.own_of(Family.V):
        belt = belt_of(own.spec)
        single = Range(section_of(belt), {own.code: belt.pitch_length_mm or 0}, own=own)
        wanted = brief.section in {None, single.section.name}
        if wanted and not belt.banded and single.letter in standard_pulleys_mm() and single.pulleys_mm:
            yield single


@cache
def _standard_belts(name: str, *, banded: bool) -> dict[str, float]:
    """Codes and pitch lengths, leaving out belts shorter than their table of length factors."""
    if sections()[name].wedge:
        lengths = {f"{name} {length_mm}": float(length_mm) for length_mm in wedge_lengths_mm()}
    else:
        made = banded_ranges()[name] if banded else None
        lengths = {
            f"{name}{number}": length_mm
            for number, length_mm in pitch_lengths_mm()[name].items()
            if made is None or made.number_from <= number <= made.number_to
        }
    points = length_factor_points().get(name)
    return {code: length_mm for code, length_mm in lengths.items() if not points or length_mm >= points[0][0]}
