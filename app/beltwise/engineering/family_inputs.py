"""Inputs for flat, round and metal belts, and for belts that no built-in table lists."""

from dataclasses import dataclass
from typing import Annotated

from beltwise.engineering.belt import Family
from beltwise.engineering.flat.catalogue import LAYER_NAMES
from beltwise.engineering.inputs import Group, Input, Kind
from beltwise.engineering.layouts.inputs import LayoutInputs
from beltwise.engineering.metal.catalogue import ALLOYS, COATINGS
from beltwise.words import Quantity, Text

_V = frozenset({Family.V})
_FLAT = frozenset({Family.FLAT})
_ROUND = frozenset({Family.ROUND})
_METAL = frozenset({Family.METAL})
_STRETCHED = _FLAT | _ROUND
_CROWNS = {"none": Text("None"), "one": Text("One pulley"), "all": Text("Driver and driven")}
_JOINTS = {"Flexproof": Text("Flexproof: fused, no adhesive"), "Thermofix": Text("Thermofix: skived and glued")}


def _length(
    label: Text, group: Group, low: float, high: float, families: frozenset[Family], hint: Text | None = None
) -> Input:
    return Input(label, group, unit="mm", low=low, high=high, hint=hint, families=families)


def _belt_data(
    label: Text, unit: str, low: float, high: float, families: frozenset[Family], hint: Text | None = None
) -> Input:
    return Input(label, Group.BELT_DATA, unit=unit, low=low, high=high, hint=hint, families=families)


@dataclass(frozen=True, kw_only=True)
class SizeAndStretchInputs:
    """The belt's section, and how far it is stretched."""

    width_mm: Annotated[float | None, _length(Text("Belt width"), Group.BELT, 1, 2500, _FLAT | _METAL)] = None
    thickness_mm: Annotated[
        float | None,
        _length(
            Text("Belt thickness"),
            Group.BELT,
            0.01,
            20,
            _FLAT | _METAL,
            Text("Not needed for a flat belt from the catalogue."),
        ),
    ] = None
    elongation_pct: Annotated[
        float | None,
        Input(
            Text("Initial elongation"),
            Group.FITTING,
            unit="%",
            low=0.05,
            high=20,
            families=_STRETCHED,
            hint=Text("From the belt maker's calculation. Round belts take 8 % unless told otherwise."),
        ),
    ] = None
    marks_mm: Annotated[
        float | None,
        _length(
            Text("Marks on the slack belt"),
            Group.FITTING,
            50,
            10_000,
            _STRETCHED,
            Text("Their spacing before tensioning; {spacing} if left empty.", spacing=Quantity(1000, "mm")),
        ),
    ] = None
    measured_marks_mm: Annotated[
        float | None,
        _length(
            Text("Marks as measured now"),
            Group.FITTING,
            50,
            12_000,
            _STRETCHED,
            Text("Gives the elongation reached and the travel still needed."),
        ),
    ] = None
    belt_length_mm: Annotated[
        float | None,
        _length(
            Text("Length of the slack belt"),
            Group.FITTING,
            50,
            500_000,
            _STRETCHED | _METAL,
            Text("As made or ordered, to check it against the drive."),
        ),
    ] = None
    tape_length_mm: Annotated[
        float | None,
        _length(
            Text("Length measured round the pulleys"),
            Group.LAYOUT,
            50,
            500_000,
            _STRETCHED,
            Text("With a tape or cord and the tensioner backed off. Best for twisted drives."),
        ),
    ] = None


@dataclass(frozen=True, kw_only=True)
class FlatInputs:
    """A flat belt's pulleys, joint and frame."""

    two_steps: Annotated[
        bool,
        Input(Text("Tension in two steps: the frame or bearings are weak"), Group.FITTING, Kind.FLAG, families=_FLAT),
    ] = False
    joint: Annotated[str | None, Input(Text("Joint"), Group.FITTING, Kind.CHOICE, choices=_JOINTS, families=_FLAT)] = (
        None
    )
    face_width_mm: Annotated[
        float | None, _length(Text("Narrowest pulley face"), Group.LAYOUT, 1, 5000, _FLAT | _METAL)
    ] = None
    crowned: Annotated[
        str | None, Input(Text("Crowned pulleys"), Group.LAYOUT, Kind.CHOICE, choices=_CROWNS, families=_FLAT | _METAL)
    ] = None
    flanged: Annotated[bool, Input(Text("A pulley has flanges"), Group.LAYOUT, Kind.FLAG, families=_FLAT)] = False
    steel_pulleys: Annotated[
        bool, Input(Text("The pulleys are steel or high-strength iron"), Group.LAYOUT, Kind.FLAG, families=_FLAT)
    ] = False
    chemicals: Annotated[
        bool, Input(Text("Acids or alkalis reach the belt"), Group.SURROUNDINGS, Kind.FLAG, families=_ROUND | _METAL)
    ] = False


@dataclass(frozen=True, kw_only=True)
class MetalInputs:
    """A metal belt's alloy, load and timing."""

    alloy: Annotated[
        str | None,
        Input(
            Text("Alloy"),
            Group.BELT,
            Kind.CHOICE,
            families=_METAL,
            choices={name: Text("{name}", name=name) for name in ALLOYS},
        ),
    ] = None
    coating: Annotated[
        str | None,
        Input(
            Text("Coating"),
            Group.BELT_DATA,
            Kind.CHOICE,
            families=_METAL,
            choices={name: coating.label for name, coating in COATINGS.items()},
        ),
    ] = None
    torque_n_m: Annotated[
        float | None,
        Input(
            Text("Peak torque at the driver"),
            Group.DUTY,
            unit="N·m",
            low=0.001,
            high=100_000,
            families=_METAL,
            hint=Text("For a drive that starts and stops. The larger load, of this and the power, is used."),
        ),
    ] = None
    friction: Annotated[
        float | None,
        _belt_data(
            Text("Friction on the pulley"), "", 0.25, 0.45, _METAL, Text("From 0.25 to 0.45; 0.25 if left empty.")
        ),
    ] = None
    timing_teeth: Annotated[
        int | None,
        Input(Text("Pitches round the timing pulley"), Group.BELT_DATA, Kind.WHOLE, low=3, high=1000, families=_METAL),
    ] = None
    timing_pitch_mm: Annotated[float | None, _belt_data(Text("Pitch of the timing holes"), "mm", 1, 1000, _METAL)] = (
        None
    )


@dataclass(frozen=True, kw_only=True)
class UnlistedBeltInputs:
    """Figures from a maker's datasheet. They override the built-in tables; a plant's catalogue fills them in."""

    belt_kind: Annotated[
        str | None,
        Input(
            Text("Kind of belt"),
            Group.BELT_DATA,
            Kind.CHOICE,
            choices={family.value: family.label for family in Family},
            hint=Text("Needed only for a code that Beltwise does not know."),
        ),
    ] = None
    section: Annotated[
        str | None,
        Input(
            Text("V-belt section"),
            Group.BELT_DATA,
            Kind.TEXT,
            families=_V,
            hint=Text("Such as B or SPA, for a code that does not show it."),
        ),
    ] = None
    pitch_length_mm: Annotated[float | None, _belt_data(Text("Pitch length"), "mm", 200, 20_000, _V)] = None
    min_pulley_mm: Annotated[
        float | None, _belt_data(Text("Smallest pulley allowed"), "mm", 5, 2000, frozenset(Family))
    ] = None
    traction_layer: Annotated[
        str | None, Input(Text("Traction layer"), Group.BELT_DATA, Kind.CHOICE, choices=LAYER_NAMES, families=_FLAT)
    ] = None
    k1_n_mm: Annotated[
        float | None,
        _belt_data(
            Text("Pull for 1 % elongation (k1)"), "N/mm", 0.1, 300, _FLAT, Text("Per unit of width, after running in.")
        ),
    ] = None
    nominal_force_n_mm: Annotated[
        float | None, _belt_data(Text("Nominal force per unit of width"), "N/mm", 0.1, 300, _FLAT)
    ] = None
    mass_kg_m2: Annotated[float | None, _belt_data(Text("Belt mass per area"), "kg/m²", 0.1, 30, _FLAT)] = None
    neutral_depth_mm: Annotated[
        float | None,
        _belt_data(
            Text("Depth of the neutral layer"),
            "mm",
            0.05,
            15,
            _FLAT,
            Text("From the running side; half the thickness if left empty."),
        ),
    ] = None
    nominal_force_n: Annotated[float | None, _belt_data(Text("Nominal force"), "N", 0.5, 5000, _ROUND)] = None
    force_at_8_pct_n: Annotated[float | None, _belt_data(Text("Pull at 8 % elongation"), "N", 0.5, 10_000, _ROUND)] = (
        None
    )


@dataclass(frozen=True, kw_only=True)
class FamilyInputs(UnlistedBeltInputs, MetalInputs, FlatInputs, SizeAndStretchInputs, LayoutInputs):
    """All of the above, as one part of `DriveSpec`."""
