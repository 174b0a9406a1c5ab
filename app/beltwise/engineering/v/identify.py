"""Work back to a V-belt's code from what can still be measured when its print has worn off."""

import math
from dataclasses import dataclass, replace
from typing import Annotated

from beltwise.engineering.belt import Belt
from beltwise.engineering.codes import read_belt
from beltwise.engineering.geometry import centres_for_length, two_pulleys
from beltwise.engineering.inputs import Group, Input, Kind, clean_values
from beltwise.engineering.preferred_numbers import R40, preferred
from beltwise.engineering.spec import INPUTS, DriveSpec
from beltwise.engineering.v.length import travel_mm
from beltwise.engineering.v.sections import Section, pitch_lengths_mm, sections, wedge_lengths_mm
from beltwise.words import InputError, Quantity, Text

# Belts wear narrower and lower, never larger, so a measurement may lie further under its section than over it.
MOST_UNDER, MOST_OVER = 0.2, 0.1
LOOSE_BELT_TOLERANCE = 0.03
MATCHES_PER_SECTION = 2
MOST_MATCHES = 6
NO_MATCH = Text("No standard V-belt has that size and length. Measure again, at the least worn place.")
_PLAIN = ("Z", "A", "B", "C", "D", "E", "SPZ", "SPA", "SPB", "SPC", "3V", "5V", "8V")
_MEASURED = Text("At the pitch line, unless you tick the box below.")


@dataclass(frozen=True, kw_only=True)
class WornBelt:
    """Measurements of a belt, and of its drive or its loose length."""

    top_width_mm: Annotated[
        float | None,
        Input(
            Text("Top width"), Group.BELT, unit="mm", low=3, high=60, hint=Text("Across the back of one belt or rib.")
        ),
    ] = None
    height_mm: Annotated[
        float | None,
        Input(
            Text("Height"), Group.BELT, unit="mm", low=2, high=40, hint=Text("It tells a classical belt from a wedge.")
        ),
    ] = None
    cogged: Annotated[bool, Input(Text("The inside is notched"), Group.BELT, Kind.FLAG)] = False
    outside_length_mm: Annotated[
        float | None,
        Input(
            Text("Length round the outside"),
            Group.BELT,
            unit="mm",
            low=250,
            high=30_000,
            hint=Text("Only if the belt is off and you cannot measure the drive."),
        ),
    ] = None
    driver_pulley_mm: Annotated[float | None, replace(INPUTS["driver_pulley_mm"], hint=_MEASURED)] = None
    driven_pulley_mm: Annotated[float | None, replace(INPUTS["driven_pulley_mm"], hint=_MEASURED)] = None
    over_rims: Annotated[bool, Input(Text("The pulleys were measured over their rims"), Group.GEOMETRY, Kind.FLAG)] = (
        False
    )
    centres_mm: Annotated[float | None, INPUTS["centres_mm"]] = None


@dataclass(frozen=True)
class Match:
    """A belt that the worn one may be, with the drive that it would make."""

    belt: Belt
    section: Section
    longer_by_mm: float
    """How much longer this belt is than the measured length."""
    own_centres_mm: float | None
    drive: DriveSpec
    doubt: float

    @property
    def summary(self) -> Text:
        """The belt's size when new, and how its length compares."""
        sizes = {"width": Quantity(self.section.top_width_mm, "mm"), "height": Quantity(self.section.height_mm, "mm")}
        by = Quantity(abs(self.longer_by_mm), "mm", 0)
        if abs(self.longer_by_mm) < 0.5:
            return Text("{width} wide and {height} high when new; the length that you measured.", **sizes)
        if self.longer_by_mm > 0:
            return Text("{width} wide and {height} high when new; {by} longer than you measured.", by=by, **sizes)
        return Text("{width} wide and {height} high when new; {by} shorter than you measured.", by=by, **sizes)


def identify(given: WornBelt) -> list[Match]:
    """The likely belts, likeliest first; none if no section or standard length is near."""
    worn = WornBelt(**clean_values(WornBelt, vars(given)))
    if worn.top_width_mm is None:
        raise InputError("top_width_mm", Text("Measure the belt's top width."))
    for name in ("driver_pulley_mm", "driven_pulley_mm", "centres_mm"):
        if getattr(worn, name) is None and worn.outside_length_mm is None:
            raise InputError(name, Text("Give both pulleys and the centres, or the length round the belt's outside."))
    names = [_cogged(name) for name in _PLAIN] if worn.cogged else _PLAIN
    matches = [match for name in names for match in _matches(worn, name)]
    return sorted(matches, key=lambda match: match.doubt)[:MOST_MATCHES]


def _cogged(name: str) -> str:
    return name.replace("SP", "XP") if name.startswith("SP") else f"{name}X"


def _size_doubt(measured_mm: float | None, nominal_mm: float) -> float:
    """0 for a perfect match, and 1 at the edge of what wear and measuring explain."""
    off = measured_mm / nominal_mm - 1 if measured_mm else 0
    return off / MOST_OVER if off > 0 else -off / MOST_UNDER


def _matches(worn: WornBelt, name: str) -> list[Match]:
    section = sections()[name]
    doubts = _size_doubt(worn.top_width_mm, section.top_width_mm), _size_doubt(worn.height_mm, section.height_mm)
    if max(doubts) > 1:
        return []
    drive = DriveSpec()
    if worn.driver_pulley_mm and worn.driven_pulley_mm and worn.centres_mm:
        # A belt's back is about level with the rim, so the rim is as far outside the pitch line as the back is.
        rim_mm = section.outside_minus_pitch_mm / math.pi if worn.over_rims else 0
        pulleys_mm = [max(1, round(size - rim_mm, 1)) for size in (worn.driver_pulley_mm, worn.driven_pulley_mm)]
        drive = DriveSpec(driver_pulley_mm=pulleys_mm[0], driven_pulley_mm=pulleys_mm[1], centres_mm=worn.centres_mm)
        length_mm = two_pulleys(pulleys_mm[0], pulleys_mm[1], worn.centres_mm).length_mm
        reach_mm = 2 * min(travel_mm(section, length_mm))
    else:
        pulleys_mm, length_mm = [], (worn.outside_length_mm or 0) - section.outside_minus_pitch_mm
        reach_mm = LOOSE_BELT_TOLERANCE * length_mm
    matches = []
    for code, pitch_mm in sorted(_standard_belts(name).items(), key=lambda each: abs(each[1] - length_mm))[
        :MATCHES_PER_SECTION
    ]:
        if abs(pitch_mm - length_mm) <= reach_mm:
            own_mm = centres_for_length(pulleys_mm[0], pulleys_mm[1], pitch_mm) if pulleys_mm else None
            doubt = sum(doubts) + abs(pitch_mm - length_mm) / reach_mm / 2
            matches.append(
                Match(read_belt(code), section, pitch_mm - length_mm, own_mm, replace(drive, belt=code), doubt)
            )
    return matches


def _standard_belts(name: str) -> dict[str, float]:
    """Code and pitch length. Wedge belts come in preferred numbers: of millimetres, or of tenths of an inch."""
    section = sections()[name]
    if not section.wedge:
        return {f"{name}{number}": length_mm for number, length_mm in pitch_lengths_mm()[section.name].items()}
    if name[0].isdigit():
        return {
            f"{name}{tenths:g}": tenths * 2.54 - section.outside_minus_pitch_mm for tenths in preferred(R40, 250, 5000)
        }
    return {f"{name} {length_mm:g}": length_mm for length_mm in {*wedge_lengths_mm(), *preferred(R40, 500, 12_500)}}
