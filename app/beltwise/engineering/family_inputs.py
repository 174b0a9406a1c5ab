"""Inputs of flat, round and metal belts, and of special layouts."""

from dataclasses import dataclass
from typing import Annotated

from beltwise.engineering.belt import Family
from beltwise.engineering.inputs import Group, Input, Kind
from beltwise.words import Text

_BANDS = frozenset({Family.FLAT, Family.METAL})
_STRETCHED = frozenset({Family.FLAT, Family.ROUND})


@dataclass(frozen=True, kw_only=True)
class FamilyInputs:
    """Sizes and stretch that the belt's code does not give."""

    width_mm: Annotated[
        float | None, Input(Text("Belt width"), Group.BELT, unit="mm", low=1, high=3000, families=_BANDS)
    ] = None
    thickness_mm: Annotated[
        float | None, Input(Text("Belt thickness"), Group.BELT, unit="mm", low=0.01, high=30, families=_BANDS)
    ] = None
    alloy: Annotated[str | None, Input(Text("Alloy"), Group.BELT, Kind.TEXT, families=frozenset({Family.METAL}))] = None
    elongation_pct: Annotated[
        float | None, Input(Text("Initial elongation"), Group.FITTING, unit="%", low=0.01, high=20, families=_STRETCHED)
    ] = None
    marks_mm: Annotated[
        float | None,
        Input(Text("Mark spacing, slack"), Group.FITTING, unit="mm", low=10, high=20_000, families=_STRETCHED),
    ] = None
    min_pulley_mm: Annotated[
        float | None, Input(Text("Smallest pulley"), Group.BELT_DATA, unit="mm", low=5, high=2000)
    ] = None
