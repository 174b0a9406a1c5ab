"""Inputs that only V-belts use."""

from dataclasses import dataclass
from typing import Annotated

from beltwise.engineering.belt import Family
from beltwise.engineering.inputs import Group, Input, Kind
from beltwise.words import Text

_V = frozenset({Family.V})


@dataclass(frozen=True, kw_only=True)
class VInputs:
    """The set, its duty, and catalogue figures that the built-in tables lack."""

    modules: Annotated[
        tuple[int, ...],
        Input(
            Text("Module numbers"),
            Group.FITTING,
            Kind.WHOLES,
            low=10,
            high=99,
            hint=Text("The two-digit number printed on each belt, such as 49 50 51."),
            families=_V,
        ),
    ] = ()
    length_confirmed: Annotated[
        bool,
        Input(
            Text("Belt, pulleys and centres have been checked on the machine"),
            Group.LAYOUT,
            Kind.FLAG,
            hint=Text("Needed only when the belt is much longer or shorter than its path."),
            families=_V,
        ),
    ] = False
    hard_duty: Annotated[
        bool,
        Input(
            Text("Hard duty"),
            Group.DUTY,
            Kind.FLAG,
            hint=Text("Heavy or frequent starts, a very fast or slow belt, or little wrap."),
            families=_V,
        ),
    ] = False
    pulsing: Annotated[bool, Input(Text("The load pulses or reverses"), Group.DUTY, Kind.FLAG, families=_V)] = False
    rating_kw: Annotated[
        float | None,
        Input(
            Text("Rating per belt"),
            Group.BELT_DATA,
            unit="kW",
            low=0.01,
            high=300,
            hint=Text("From the belt's catalogue for this pulley and speed, with its ratio add-on."),
            families=_V,
        ),
    ] = None
    fatigue_force_n: Annotated[
        float | None,
        Input(Text("Fatigue constant K"), Group.BELT_DATA, unit="N", low=100, high=1e5, families=_V),
    ] = None
    fatigue_exponent: Annotated[
        float | None, Input(Text("Fatigue exponent b"), Group.BELT_DATA, low=2, high=20, families=_V)
    ] = None
    bending_constant_n_m: Annotated[
        float | None,
        Input(Text("Bending constant Kb"), Group.BELT_DATA, unit="N·m", low=0.1, high=5000, families=_V),
    ] = None
