"""Everything that can be known about one drive."""

from collections.abc import Mapping
from dataclasses import dataclass, fields, is_dataclass
from typing import Any, Self

from beltwise.engineering.common_inputs import BasicInputs, BearingInputs, DutyInputs, SurroundingsInputs
from beltwise.engineering.family_inputs import FamilyInputs
from beltwise.engineering.inputs import clean_values, inputs_of
from beltwise.engineering.maker_inputs import MakerInputs
from beltwise.engineering.v.inputs import VInputs


# Fields are listed from the last base to the first, and forms follow that order.
@dataclass(frozen=True, kw_only=True)
class DriveSpec(BearingInputs, SurroundingsInputs, MakerInputs, FamilyInputs, VInputs, DutyInputs, BasicInputs):
    """A drive, in metric units. Every field is optional: half-known drives are normal."""

    def known(self) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        return {name: value for name, value in vars(self).items() if value != DEFAULTS[name] and value is not None}

    def to_dict(self) -> dict[str, Any]:
        """The known fields, as plain JSON values."""
        return {name: _plain(value) for name, value in self.known().items()}

    @classmethod
    def from_dict(cls, values: Mapping[str, object]) -> Self:
        """The reverse of `to_dict`. An unknown name, a wrong type or an absurd size raises `InputError`."""
        return cls(**clean_values(cls, values))


def _plain(value: object) -> object:
    if isinstance(value, tuple | list):
        return [_plain(each) for each in value]
    return {name: _plain(cell) for name, cell in vars(value).items()} if is_dataclass(value) else value


INPUTS = inputs_of(DriveSpec)
DEFAULTS: dict[str, Any] = {each.name: each.default for each in fields(DriveSpec)}
