"""What the designer is asked for."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Annotated, Any, Self

from beltwise.engineering.assessor import assess
from beltwise.engineering.belt import Family
from beltwise.engineering.common_inputs import DutyInputs, SurroundingsInputs
from beltwise.engineering.inputs import Group, Input, Kind, clean_values, inputs_of
from beltwise.engineering.metal.catalogue import ALLOYS
from beltwise.engineering.spec import INPUTS, DriveSpec
from beltwise.words import InputError, Text

FAMILIES = (Family.V, Family.FLAT, Family.ROUND, Family.METAL)
SECTIONS = ("Z", "A", "B", "C", "D", "E", "XPZ", "XPA", "XPB", "XPC", "SPZ", "SPA", "SPB", "SPC")
SPEED_TOLERANCE_PCT = 3
_V, _FLAT, _METAL = frozenset({Family.V}), frozenset({Family.FLAT}), frozenset({Family.METAL})
_KEEP = Text("Only if you must keep this pulley.")
_CARRIED_OVER = (
    *inputs_of(DutyInputs),
    *inputs_of(SurroundingsInputs),
    "driver_rpm",
    "hard_duty",
    "pulsing",
    "take_up",
)


def _room(label: Text, hint: Text | None = None) -> Input:
    return Input(label, Group.ROOM, unit="mm", low=5, high=100_000, hint=hint)


def _flat_need(label: Text) -> Input:
    return Input(label, Group.NEEDS, Kind.FLAG, families=_FLAT)


@dataclass(frozen=True, kw_only=True)
class _Job:
    family: Annotated[
        str, Input(Text("Kind of belt"), Group.BELT, Kind.CHOICE, choices={each.value: each.label for each in FAMILIES})
    ] = Family.V.value
    driver_rpm: Annotated[float | None, INPUTS["driver_rpm"]] = None
    driven_rpm: Annotated[
        float | None,
        replace(
            INPUTS["driver_rpm"], label=Text("Driven speed"), hint=Text("The speed that the machine should run at.")
        ),
    ] = None
    speed_tolerance_pct: Annotated[
        float | None,
        Input(Text("Speed may be off by"), Group.GEOMETRY, unit="%", high=25, hint=Text("3 % if left empty.")),
    ] = None
    driver_pulley_mm: Annotated[float | None, replace(INPUTS["driver_pulley_mm"], hint=_KEEP)] = None
    driven_pulley_mm: Annotated[float | None, replace(INPUTS["driven_pulley_mm"], hint=_KEEP)] = None


@dataclass(frozen=True, kw_only=True)
class Brief(SurroundingsInputs, DutyInputs, _Job):
    """The power, the speeds and the room. All else is optional, and narrows the search."""

    centres_mm: Annotated[
        float | None, _room(Text("Centres wanted"), Text("A V-belt may move them by 10 %, unless you set limits."))
    ] = None
    centres_min_mm: Annotated[float | None, _room(Text("Centres, at least"))] = None
    centres_max_mm: Annotated[float | None, _room(Text("Centres, at most"))] = None
    max_pulley_mm: Annotated[float | None, _room(Text("Largest pulley"))] = None
    max_width_mm: Annotated[float | None, _room(Text("Widest pulley"))] = None
    max_belts: Annotated[
        int | None,
        Input(Text("Most belts"), Group.ROOM, Kind.WHOLE, low=1, high=20, families=_V | {Family.ROUND}),
    ] = None
    take_up: Annotated[bool, replace(INPUTS["take_up"], group=Group.ROOM)] = True
    hard_duty: Annotated[bool, INPUTS["hard_duty"]] = False
    pulsing: Annotated[bool, INPUTS["pulsing"]] = False
    section: Annotated[
        str | None,
        Input(Text("Section"), Group.NEEDS, Kind.CHOICE, choices={name: Text(name) for name in SECTIONS}, families=_V),
    ] = None
    banded: Annotated[bool, Input(Text("A banded belt"), Group.NEEDS, Kind.FLAG, families=_V)] = False
    rating_kw: Annotated[
        float | None,
        replace(
            INPUTS["rating_kw"],
            group=Group.NEEDS,
            hint=Text(
                "Wedge belts need it, from their catalogue. Give the section and the small pulley that it is for."
            ),
        ),
    ] = None
    crossed: Annotated[bool, _flat_need(Text("The belt is crossed"))] = False
    both_sides: Annotated[bool, _flat_need(Text("Both faces drive, as on tangential and roller drives"))] = False
    exact_speed: Annotated[bool, _flat_need(Text("The speed must be exact, or the take-up short"))] = False
    low_energy: Annotated[bool, _flat_need(Text("Low energy use matters"))] = False
    rough: Annotated[bool, _flat_need(Text("Heavy shocks, twisting or rough handling"))] = False
    wet: Annotated[bool, _flat_need(Text("Wet or dirty pulleys"))] = False
    changing_weather: Annotated[bool, _flat_need(Text("Humidity and temperature swing widely"))] = False
    joint: Annotated[
        str | None,
        Input(
            Text("Joint"),
            Group.NEEDS,
            Kind.CHOICE,
            choices={"Flexproof": Text("Flexproof, without glue"), "Thermofix": Text("Thermofix, skived and glued")},
            families=_FLAT,
        ),
    ] = None
    alloy: Annotated[
        str | None,
        Input(Text("Alloy"), Group.NEEDS, Kind.CHOICE, choices={name: Text(name) for name in ALLOYS}, families=_METAL),
    ] = None
    life_cycles: Annotated[
        int | None, Input(Text("Life in cycles, at least"), Group.NEEDS, Kind.WHOLE, low=1, high=1e6, families=_METAL)
    ] = None

    @classmethod
    def from_dict(cls, values: Mapping[str, object]) -> Self:
        """A brief from plain values, each checked against its declaration."""
        return cls(**clean_values(cls, values))

    @classmethod
    def like(cls, drive: DriveSpec) -> Self:
        """The job that an existing drive does, to ask "what if" of."""
        assessment = assess(drive)
        belt, geometry, driven_rpm = assessment.belt, assessment.geometry, assessment.values.get("driven_rpm")
        return cls(
            family=belt.family.value if belt and belt.family in FAMILIES else Family.V.value,
            driven_rpm=float(f"{driven_rpm:.4g}") if driven_rpm else None,
            centres_mm=geometry.centres_mm if geometry else drive.centres_mm,
            banded=bool(belt and belt.banded),
            crossed=bool(geometry and geometry.crossed),
            **{name: getattr(drive, name) for name in _CARRIED_OVER},
        )

    @property
    def tolerance_pct(self) -> float:
        """How far the driven speed may be off."""
        return SPEED_TOLERANCE_PCT if self.speed_tolerance_pct is None else self.speed_tolerance_pct

    def duty(self) -> dict[str, Any]:
        """What any drive made for this brief inherits from it."""
        return {name: getattr(self, name) for name in _CARRIED_OVER}


BRIEF_INPUTS = inputs_of(Brief)


def checked(given: Brief) -> Brief:
    """The brief without the inputs of other families. One that cannot be searched raises `InputError`."""
    family = Family(Brief.from_dict({"family": given.family}).family)
    brief = Brief.from_dict(
        {name: value for name, value in vars(given).items() if family in BRIEF_INPUTS[name].families}
    )
    needed = ["power_kw", "driver_rpm"] + ([] if brief.driver_pulley_mm and brief.driven_pulley_mm else ["driven_rpm"])
    for name in needed:
        if getattr(brief, name) is None:
            raise InputError(name, Text("The designer needs this: {label}.", label=BRIEF_INPUTS[name].label))
    centres = [each for each in (brief.centres_min_mm, brief.centres_mm, brief.centres_max_mm) if each]
    if centres != sorted(centres):
        name = "centres_mm" if brief.centres_mm else "centres_max_mm"
        raise InputError(name, Text("The centres must rise from “at least”, through “wanted”, to “at most”."))
    if brief.rating_kw:
        _check_typed_rating(brief)
    return brief


def _check_typed_rating(brief: Brief) -> None:
    """A catalogue rating holds for one section on one small pulley, so neither may be left to the search."""
    speeds_up = bool(brief.driven_rpm and brief.driver_rpm and brief.driven_rpm > brief.driver_rpm)
    for name in ("section", "driven_pulley_mm" if speeds_up else "driver_pulley_mm"):
        if getattr(brief, name) is None:
            raise InputError(name, Text("A typed rating holds for one section and one small pulley. Give both."))
