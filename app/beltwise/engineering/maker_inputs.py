"""Figures typed in from the maker of the machine or of the belt."""

from dataclasses import dataclass
from typing import Annotated

from beltwise.engineering.belt import Family
from beltwise.engineering.inputs import Group, Input, Kind
from beltwise.words import Text

_TYPED = frozenset({Family.V, Family.SYNCHRONOUS, Family.RIBBED, Family.OTHER})


def _force(label: Text, hint: Text | None = None) -> Input:
    return Input(label, Group.MAKER, unit="N", low=0.1, high=50_000, hint=hint, families=_TYPED)


def _frequency(label: Text) -> Input:
    return Input(label, Group.MAKER, unit="Hz", low=1, high=1000, families=_TYPED)


@dataclass(frozen=True, kw_only=True)
class MakerInputs:
    """A target as a force with its deflection, a frequency or a tension; one of them is enough."""

    maker_force_min_n: Annotated[
        float | None,
        _force(Text("Maker's force, from"), Text("For one belt, or across a whole banded belt.")),
    ] = None
    maker_force_max_n: Annotated[float | None, _force(Text("Maker's force, to"))] = None
    maker_deflection_mm: Annotated[
        float | None,
        Input(
            Text("Maker's deflection"),
            Group.MAKER,
            unit="mm",
            low=0.1,
            high=500,
            hint=Text("The deflection at which that force is read."),
            families=_TYPED,
        ),
    ] = None
    maker_frequency_min_hz: Annotated[float | None, _frequency(Text("Maker's frequency, from"))] = None
    maker_frequency_max_hz: Annotated[float | None, _frequency(Text("Maker's frequency, to"))] = None
    maker_tension_min_n: Annotated[
        float | None,
        _force(Text("Maker's tension, from"), Text("Static tension in one span of one belt or rib.")),
    ] = None
    maker_tension_max_n: Annotated[float | None, _force(Text("Maker's tension, to"))] = None
    maker_confirmed: Annotated[
        bool,
        Input(
            Text("The maker's target has been checked against its source"),
            Group.MAKER,
            Kind.FLAG,
            hint=Text("Needed only when the target is far from the usual figures."),
            families=_TYPED,
        ),
    ] = False
    mass_kg_m: Annotated[
        float | None,
        Input(
            Text("Belt mass per length"),
            Group.BELT_DATA,
            unit="kg/m",
            low=0.0005,
            high=50,
            hint=Text("Weigh one whole belt and divide by its length, for a truer frequency."),
        ),
    ] = None
