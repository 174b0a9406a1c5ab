"""V-belt sections, and the standard belts and pulleys of each."""

from dataclasses import dataclass, replace
from functools import cache

from beltwise.engineering.belt import Belt
from beltwise.engineering.tables import read_table

INCH_MM = 25.4
WEDGE_MAX_SPEED_M_S = 40.0
_INCH_WEDGES = {"3V": "SPZ", "5V": "SPB", "3VX": "XPZ", "5VX": "XPB"}
_LIGHT_DUTY = {"3L": "Z", "4L": "A", "5L": "B"}


@dataclass(frozen=True, kw_only=True)
class Section:
    """A cross-section. `name` is the section whose figures it takes: B for BX and 5L, SPB for 5V."""

    name: str
    wedge: bool
    cogged: bool
    light_duty: bool = False
    top_width_mm: float
    height_mm: float
    pitch_minus_inside_mm: float
    outside_minus_pitch_mm: float
    mass_kg_m: float
    min_pulley_mm: float
    max_speed_m_s: float


@dataclass(frozen=True)
class BandedRange:
    """The banded belts that Dunlop makes in one section."""

    min_pulley_mm: float
    number_from: int
    number_to: int
    most_ribs: int


def _section(row: dict[str, str]) -> Section:
    return Section(
        name=row["section"],
        wedge="wedge" in row["kind"],
        cogged="cogged" in row["kind"],
        top_width_mm=float(row["top_width_mm"]),
        height_mm=float(row["height_mm"]),
        pitch_minus_inside_mm=float(row["pitch_minus_inside_mm"] or 0),
        outside_minus_pitch_mm=float(row["outside_minus_pitch_mm"] or 0),
        mass_kg_m=float(row["mass_kg_m"]),
        min_pulley_mm=float(row["min_pulley_mm"] or 0),
        max_speed_m_s=float(row["max_speed_m_s"] or WEDGE_MAX_SPEED_M_S),
    )


@cache
def sections() -> dict[str, Section]:
    """Every section, by the name printed on the belt."""
    listed = {row["section"]: _section(row) for row in read_table("v-belts", "sections")}
    return (
        listed
        | {f"{name}X": replace(each, cogged=True) for name, each in listed.items() if not each.wedge}
        | {printed: listed[name] for printed, name in _INCH_WEDGES.items()}
        | {"8VX": replace(listed["8V"], cogged=True)}
        | {printed: replace(listed[name], light_duty=True) for printed, name in _LIGHT_DUTY.items()}
    )


def section_of(belt: Belt) -> Section:
    """The section of a V-belt."""
    return sections()[belt.section or ""]


@cache
def pitch_lengths_mm() -> dict[str, dict[int, float]]:
    """Dunlop's classical belts: section, then number (inside inches), gives the pitch length."""
    lengths: dict[str, dict[int, float]] = {}
    for row in read_table("v-belts", "pitch-lengths"):
        lengths.setdefault(row["section"], {})[int(row["number"])] = float(row["pitch_length_mm"])
    return lengths


@cache
def wedge_lengths_mm() -> tuple[int, ...]:
    """The pitch lengths in which Texrope makes XPB belts."""
    return tuple(int(row["pitch_length_mm"]) for row in read_table("v-belts", "xpb-lengths"))


@cache
def standard_pulleys_mm() -> dict[str, dict[float, bool]]:
    """Each classical section's pitch diameters, and whether each is a preferred size."""
    pulleys: dict[str, dict[float, bool]] = {}
    for row in read_table("v-belts", "pulley-diameters"):
        pulleys.setdefault(row["section"], {})[float(row["pitch_diameter_mm"])] = row["preferred"] == "yes"
    return pulleys


@cache
def banded_ranges() -> dict[str, BandedRange]:
    """The sections that Dunlop makes banded."""
    return {
        row["section"]: BandedRange(
            float(row["min_pulley_mm"]), int(row["number_from"]), int(row["number_to"]), int(row["most_ribs"])
        )
        for row in read_table("v-belts", "banded")
    }
