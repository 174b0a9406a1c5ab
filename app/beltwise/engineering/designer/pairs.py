"""Pairs of pulleys for a brief, as columns: each family spreads its belts along the rows."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from beltwise.engineering.belt import Family
from beltwise.engineering.designer import sieve as limits
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.sieve import Floats, Sieve
from beltwise.engineering.duty import duty_factor
from beltwise.engineering.friction_limits import LEAST_WRAP_DEG
from beltwise.engineering.own_belt import OwnBelt
from beltwise.engineering.spec import INPUTS, DriveSpec
from beltwise.words import Text

USUAL_CENTRES_PER_DIAMETERS = 1.2
# Scores are logarithms of size, so 0.1 weighs as much as a drive a tenth bigger.
PER_PCT_OF_SPEED_ERROR = 0.04
MADE_TO_SIZE = 0.3
PULLEY_KEPT = -0.35
# A pulley's price and the room that it takes grow faster than its diameter.
PER_LOG_OF_DIAMETERS = 1.6


def design_power_kw(brief: Brief) -> float:
    """The brief's power times its service factor."""
    return (brief.power_kw or 0) * duty_factor(brief)[0]


@dataclass(frozen=True)
class Pairs:
    """Driver and driven diameters, one pair a row."""

    brief: Brief
    driver_mm: Floats
    driven_mm: Floats
    made_to_size: Floats
    kept: Floats
    """How many of the pair are on the existing drive."""

    @property
    def small_mm(self) -> Floats:
        return np.minimum(self.driver_mm, self.driven_mm)

    @property
    def large_mm(self) -> Floats:
        return np.maximum(self.driver_mm, self.driven_mm)

    @property
    def speed_m_s(self) -> Floats:
        return np.pi * self.driver_mm * (self.brief.driver_rpm or 0) / 60_000

    @property
    def small_rpm(self) -> Floats:
        return self.speed_m_s * 60_000 / (np.pi * self.small_mm)

    @property
    def size_score(self) -> Floats:
        return PER_LOG_OF_DIAMETERS * np.log(self.small_mm + self.large_mm)

    @property
    def pull_n(self) -> Floats:
        """The force that the design power asks of the belt."""
        return 1000 * design_power_kw(self.brief) / self.speed_m_s

    @property
    def speed_error_pct(self) -> Floats:
        return _speed_error_pct(self.brief, self.driver_mm, self.driven_mm)

    @property
    def wanted_centres_mm(self) -> Floats:
        """The brief's centres, or the usual ones for these pulleys as far as the room allows."""
        brief = self.brief
        usual_mm = np.ceil(USUAL_CENTRES_PER_DIAMETERS * (self.driver_mm + self.driven_mm) / 10) * 10
        least_mm, most_mm = brief.centres_mm or brief.centres_min_mm, brief.centres_mm or brief.centres_max_mm
        wanted_mm: Floats = np.clip(usual_mm, least_mm or 0, most_mm or np.inf)
        return wanted_mm

    @property
    def score(self) -> Floats:
        """What the pulleys alone count for or against a drive."""
        return (
            PER_PCT_OF_SPEED_ERROR * self.speed_error_pct + MADE_TO_SIZE * self.made_to_size + PULLEY_KEPT * self.kept
        )

    def arc_deg(self, centres_mm: Floats) -> Floats:
        """Wrap on the small pulley. Crowded pulleys get a stand-in, for the sieve to throw out."""
        offset_mm = -self.large_mm - self.small_mm if self.brief.crossed else self.large_mm - self.small_mm
        arc: Floats = 2 * np.degrees(np.arccos(np.clip(offset_mm / (2 * centres_mm), -1, 0.7)))
        return arc

    def sieve(self, possible: NDArray[np.bool_]) -> Sieve:
        """A sieve that already holds the brief's limits on the pulleys."""
        sieve = Sieve(possible)
        sieve.at_most(limits.SPEED_ERROR, self.speed_error_pct, self.brief.tolerance_pct)
        sieve.at_most(limits.PULLEY_ROOM, self.large_mm, self.brief.max_pulley_mm)
        return sieve

    def sieve_for_cut_belts(self, columns: int) -> Sieve:
        """The same for belts made to any length: at the wanted centres, their pulleys need clearance and wrap."""
        sieve = self.sieve(np.ones((len(self.driver_mm), columns), dtype=bool))
        clear_mm = 1.1 * (self.small_mm + self.large_mm) / 2
        wrapped_mm = (self.large_mm - self.small_mm) / (2 * np.cos(np.radians(LEAST_WRAP_DEG / 2)))
        sieve.at_least(limits.CROWDED, self.wanted_centres_mm, np.maximum(clear_mm, wrapped_mm))
        return sieve

    def spec(self, row: int, centres_mm: float, **belt: Any) -> DriveSpec:
        """The drive of one pair with this belt."""
        driver_mm, driven_mm = self.driver_mm.item(row), self.driven_mm.item(row)
        return DriveSpec(
            driver_pulley_mm=driver_mm, driven_pulley_mm=driven_mm, centres_mm=centres_mm, **self.brief.duty(), **belt
        )

    def notes(self, row: int) -> tuple[Text, ...]:
        """What is special about one pair."""
        notes = [Text("One pulley is not a standard size, and must be made.")] if self.made_to_size.item(row) else []
        if kept := self.kept.item(row):
            notes.append(
                Text("Both pulleys keep their present diameter.")
                if kept == 2
                else Text("One pulley keeps its present diameter.")
            )
        return tuple(notes)


@dataclass(frozen=True)
class Search:
    """One pass over a brief."""

    brief: Brief
    present: DriveSpec | None = None
    any_size: bool = False
    """Whether the large pulley may be made to size even when neither pulley is given."""
    own: tuple[OwnBelt, ...] = ()

    def own_of(self, family: Family) -> list[OwnBelt]:
        """The plant's own belts of one family."""
        return [own for own in self.own if own.figures["belt_kind"] == family]

    def figures_of(self, code: str) -> Mapping[str, Any]:
        """What the plant's catalogue says of a belt, if anything."""
        return next((own.figures for own in self.own if own.code == code), {})

    def pairs(self, standard_mm: Iterable[float]) -> Pairs:
        """Every pair that gives the speed, and for each driver its nearest mate, which may be a near miss."""
        brief, present, standard = self.brief, self.present or DriveSpec(), set(standard_mm)
        drivers = _sizes(brief.driver_pulley_mm, standard, present.driver_pulley_mm)
        drivens = _sizes(brief.driven_pulley_mm, standard, present.driven_pulley_mm)
        grid = np.stack(np.meshgrid(drivers, drivens, indexing="ij"), axis=-1)
        error_pct = _speed_error_pct(brief, grid[..., 0], grid[..., 1])
        listed = grid[(error_pct <= brief.tolerance_pct + 1e-9) | (error_pct == error_pct.min(axis=1, keepdims=True))]
        made = self._made_to_size(drivers, drivens, max(standard))
        driver_mm, driven_mm = np.hsplit(np.array([*listed, *made], dtype=float), 2)
        made_to_size = (np.arange(len(driver_mm)) >= len(listed)).astype(float)[:, None]
        kept = (driver_mm == present.driver_pulley_mm).astype(float) + (driven_mm == present.driven_pulley_mm)
        return Pairs(brief, driver_mm, driven_mm, made_to_size, kept)

    def _made_to_size(self, drivers: list[float], drivens: list[float], largest_mm: float) -> list[tuple[float, float]]:
        """Pairs in which one pulley is turned to the whole millimetre that gives the speed."""
        brief = self.brief
        given = bool(brief.driver_pulley_mm) + bool(brief.driven_pulley_mm)
        if not (brief.driver_rpm and brief.driven_rpm) or given == 2 or not (given or self.any_size):
            return []
        ratio = brief.driver_rpm / brief.driven_rpm
        if brief.driver_pulley_mm or (not given and ratio >= 1):
            made = [(size, round(size * ratio, 0)) for size in drivers if round(size * ratio) not in drivens]
        else:
            made = [(round(size / ratio, 0), size) for size in drivens if round(size / ratio) not in drivers]
        possible = INPUTS["driver_pulley_mm"]
        return [
            pair for pair in made if possible.low <= min(pair) and max(pair) <= (possible.high if given else largest_mm)
        ]


def _sizes(given_mm: float | None, standard_mm: set[float], present_mm: float | None) -> list[float]:
    return [given_mm] if given_mm else sorted(standard_mm | ({present_mm} if present_mm else set()))


def _speed_error_pct(brief: Brief, driver_mm: Floats, driven_mm: Floats) -> Floats:
    if not (brief.driver_rpm and brief.driven_rpm):
        return np.zeros_like(driver_mm)
    return 100 * np.abs(brief.driver_rpm * driver_mm / driven_mm / brief.driven_rpm - 1)


def round_up(values: Floats, sizes: list[float]) -> Floats:
    """Each value raised to the next listed size. One beyond the list stays as it is, for the sieve to report."""
    index = np.minimum(np.searchsorted(sizes, values), len(sizes) - 1)
    raised: Floats = np.maximum(np.array(sizes)[index], values)
    return raised


def best_cells(score: Floats, passed: NDArray[np.bool_], count: int = 12) -> list[tuple[int, int]]:
    """The row and column of the lowest-scoring drives that passed."""
    cells = np.argwhere(passed)[np.argsort(score[passed], kind="stable")[:count]]
    return [(int(row), int(column)) for row, column in cells]
