"""Inputs that describe how the belt runs."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated

from beltwise.engineering.belt import Family
from beltwise.engineering.geometry import Role
from beltwise.engineering.inputs import Group, Input, Kind
from beltwise.words import Text


class Layout(StrEnum):
    OPEN = "open"
    CROSSED = "crossed"
    HALF_CROSSED = "half-crossed"
    ANGULAR = "angular"
    TANGENTIAL = "tangential"
    SPINDLE_TAPE = "spindle-tape"
    LIVE_ROLLER = "live-roller"


TWISTED = frozenset({Layout.CROSSED, Layout.HALF_CROSSED, Layout.ANGULAR})
ROLLER_ROWS = frozenset({Layout.TANGENTIAL, Layout.LIVE_ROLLER})
"""The belt brushes a row of spindles or rollers, pressed on by rollers rather than wrapped."""

LAYOUTS: dict[str, Text] = {
    Layout.OPEN.value: Text("Open: parallel shafts, no twist"),
    Layout.CROSSED.value: Text("Crossed: the shafts turn opposite ways"),
    Layout.HALF_CROSSED.value: Text("Half-crossed: skewed shafts, no guide rollers"),
    Layout.ANGULAR.value: Text("Angular: round a corner on guide rollers"),
    Layout.TANGENTIAL.value: Text("Tangential: along a row of spindles"),
    Layout.SPINDLE_TAPE.value: Text("Spindle tape"),
    Layout.LIVE_ROLLER.value: Text("Live-roller conveyor"),
}
ROLES: dict[str, Text] = {
    Role.DRIVER.value: Text("Driver"),
    Role.DRIVEN.value: Text("Driven"),
    Role.IDLER.value: Text("Idler"),
}
_SIDES = {"inside": Text("Inside"), "outside": Text("Outside")}
_ORDERS = {"clockwise": Text("Clockwise"), "anticlockwise": Text("Anticlockwise")}
_ACCUMULATION = {
    "none": Text("Never: the rollers always turn"),
    "low pressure": Text("At low pressure: the belt slides under stopped rollers"),
    "zero pressure": Text("At zero pressure: the belt drops away from the rollers"),
}
_FURTHEST_MM = 100_000


@dataclass(frozen=True)
class PulleyRow:
    """One pulley, by its centre: x to the right and y upwards, from any fixed point."""

    x_mm: Annotated[float, Input(Text("Across (x)"), Group.LAYOUT, unit="mm", low=-_FURTHEST_MM, high=_FURTHEST_MM)]
    y_mm: Annotated[float, Input(Text("Up (y)"), Group.LAYOUT, unit="mm", low=-_FURTHEST_MM, high=_FURTHEST_MM)]
    diameter_mm: Annotated[float, Input(Text("Diameter"), Group.LAYOUT, unit="mm", low=5, high=6000)]
    role: Annotated[str, Input(Text("Role"), Group.LAYOUT, Kind.CHOICE, choices=ROLES)] = Role.DRIVEN.value
    side: Annotated[str, Input(Text("Side of the belt"), Group.LAYOUT, Kind.CHOICE, choices=_SIDES)] = "inside"

    @property
    def outside(self) -> bool:
        """Whether it runs on the belt's back."""
        return self.side == "outside"


@dataclass(frozen=True, kw_only=True)
class LayoutInputs:
    """The kind of drive and, for more than two pulleys, where each one is."""

    layout: Annotated[str | None, Input(Text("Layout"), Group.LAYOUT, Kind.CHOICE, choices=LAYOUTS)] = None
    pulleys: Annotated[
        tuple[PulleyRow, ...],
        Input(
            Text("Pulleys and idlers"),
            Group.LAYOUT,
            Kind.TABLE,
            row=PulleyRow,
            hint=Text("In the order in which the running belt meets them. They replace the two pulleys and centres."),
        ),
    ] = ()
    pulley_order: Annotated[
        str | None,
        Input(
            Text("The list of pulleys runs"),
            Group.LAYOUT,
            Kind.CHOICE,
            choices=_ORDERS,
            hint=Text("Needed only when the drawing shows an idler on the wrong span."),
        ),
    ] = None
    accumulation: Annotated[
        str | None,
        Input(
            Text("Goods queue on the conveyor"),
            Group.LAYOUT,
            Kind.CHOICE,
            choices=_ACCUMULATION,
            hint=Text("For a live-roller conveyor."),
            families=frozenset({Family.FLAT, Family.ROUND}),
        ),
    ] = None
