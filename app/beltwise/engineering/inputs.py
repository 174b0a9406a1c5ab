"""How an input is declared: once, on its field, for forms, flags, schemas and checks alike.

centres_mm: Annotated[float | None, Input(Text("Centres"), Group.GEOMETRY, unit="mm")] = None
"""

import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from enum import StrEnum
from functools import cache
from typing import Any, get_type_hints

from beltwise.engineering.belt import Family
from beltwise.words import InputError, Quantity, QuantityRange, Text, _, parse_number, parse_quantity

MAX_TEXT_LENGTH = 60
_FLAG_WORDS = dict.fromkeys(("y", "yes", "true", "1"), True) | dict.fromkeys(("n", "no", "false", "0"), False)


class Kind(StrEnum):
    """What sort of value an input holds."""

    QUANTITY = "quantity"
    WHOLE = "whole"
    WHOLES = "wholes"
    """A tuple of whole numbers, typed as `49, 50, 52`."""
    CHOICE = "choice"
    FLAG = "flag"
    TEXT = "text"
    TABLE = "table"
    """A tuple of `Input.row` dataclasses, whose own fields are declared as inputs."""


class Group(StrEnum):
    """The part of a form that an input belongs to, in the order shown."""

    BELT = "belt"
    GEOMETRY = "geometry"
    DUTY = "duty"
    FITTING = "fitting"
    LAYOUT = "layout"
    MAKER = "maker"
    BELT_DATA = "belt_data"
    SURROUNDINGS = "surroundings"
    BEARINGS = "bearings"
    ROOM = "room"
    NEEDS = "needs"

    @property
    def label(self) -> Text:
        """The group's heading."""
        return _GROUP_LABELS[self]


_GROUP_LABELS = {
    Group.BELT: Text("Belt"),
    Group.GEOMETRY: Text("Pulleys and speed"),
    Group.DUTY: Text("Power and duty"),
    Group.FITTING: Text("Fitting"),
    Group.LAYOUT: Text("Layout"),
    Group.MAKER: Text("Maker's target"),
    Group.BELT_DATA: Text("Belt data from its maker"),
    Group.SURROUNDINGS: Text("Surroundings"),
    Group.BEARINGS: Text("Bearings"),
    Group.ROOM: Text("Room"),
    Group.NEEDS: Text("Special needs"),
}


@dataclass(frozen=True)
class Input:
    """One thing that can be known about a drive. `low` and `high` are inclusive, in `unit`."""

    label: Text
    group: Group
    kind: Kind = Kind.QUANTITY
    _: KW_ONLY
    unit: str = ""
    low: float = 0
    high: float = 1e9
    hint: Text | None = None
    choices: Mapping[str, Text] = field(default_factory=dict)
    families: frozenset[Family] = frozenset(Family)
    row: type | None = None
    on_forms: bool = True
    """False for what the plant's records supply rather than a person."""

    def parse(self, name: str, text: str) -> object:
        """Turn what a person typed into this input's value, or raise `InputError`."""
        if self.kind is Kind.QUANTITY and self.unit:
            return parse_quantity(text, self.unit, name)
        if self.kind in (Kind.QUANTITY, Kind.WHOLE):
            return self.clean(name, parse_number(text, name))
        if self.kind is Kind.WHOLES:
            parts = re.split(r"[\s,;/]+", text.strip())
            return self.clean(name, [parse_number(part, name) for part in parts if part])
        if self.kind is Kind.FLAG:
            return _FLAG_WORDS.get(text.strip().casefold(), text)
        return text.strip()

    def show(self, value: object) -> str:
        """A value in the reader's language and units; of a choice, only the name before its examples."""
        if isinstance(value, bool):
            return _("Yes") if value else _("No")
        if isinstance(value, tuple):
            return " ".join(map(str, value))
        if isinstance(value, int | float):
            return str(Quantity(value, self.unit, 3 if 0 < value < 1 else None))
        return str(self.choices.get(str(value), value)).partition(": ")[0] if self.choices else str(value)

    def clean(self, name: str, value: object) -> object:
        """Check a value's type and range and return it in its stored form."""
        match self.kind:
            case Kind.QUANTITY:
                return self._number(name, value)
            case Kind.WHOLE:
                return self._whole(name, value)
            case Kind.WHOLES:
                return tuple(self._whole(name, each) for each in self._list(name, value))
            case Kind.CHOICE:
                return self._choice(name, value)
            case Kind.FLAG:
                return self._flag(name, value)
            case Kind.TEXT:
                return self._text(name, value)
            case Kind.TABLE:
                return tuple(self._row(name, each) for each in self._list(name, value))

    def _number(self, name: str, value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float) or value != value:
            raise InputError(name, Text("{label} must be a number.", label=self.label))
        if not self.low <= value <= self.high:
            raise InputError(
                name,
                Text(
                    "{label} must be from {valid}.",
                    label=self.label,
                    valid=QuantityRange(self.low, self.high, self.unit),
                ),
            )
        return float(value)

    def _whole(self, name: str, value: object) -> int:
        number = self._number(name, value)
        if not number.is_integer():
            raise InputError(name, Text("{label} must be a whole number.", label=self.label))
        return int(number)

    def _list(self, name: str, value: object) -> list[object]:
        if not isinstance(value, list | tuple) or len(value) > MAX_TEXT_LENGTH:
            raise InputError(name, Text("{label} must be a short list.", label=self.label))
        return list(value)

    def _choice(self, name: str, value: object) -> str:
        for choice in self.choices:
            if isinstance(value, str) and _bare(value) == _bare(choice):
                return choice
        raise InputError(
            name,
            Text(
                "{label} must be one of: {choices}.",
                label=self.label,
                choices=", ".join(self.choices),
            ),
        )

    def _flag(self, name: str, value: object) -> bool:
        if not isinstance(value, bool):
            raise InputError(name, Text("{label} must be true or false.", label=self.label))
        return value

    def _text(self, name: str, value: object) -> str:
        words = " ".join(value.split()) if isinstance(value, str) else ""
        if not words or not words.isprintable() or len(words) > MAX_TEXT_LENGTH:
            raise InputError(
                name,
                Text(
                    "{label} must be plain text of up to {most} characters.",
                    label=self.label,
                    most=MAX_TEXT_LENGTH,
                ),
            )
        return words

    def _row(self, name: str, value: object) -> object:
        assert self.row is not None
        cells = vars(value) if isinstance(value, self.row) else value
        if not isinstance(cells, dict):
            raise InputError(name, Text("{label} must be a list of rows.", label=self.label))
        try:
            return self.row(**clean_values(self.row, cells))
        except InputError as error:
            raise InputError(name, error.message) from error
        except TypeError as error:
            raise InputError(name, Text("{label} has an unfinished row.", label=self.label)) from error


@cache
def inputs_of(declared: type) -> dict[str, Input]:
    """The inputs that a dataclass declares, by field name."""
    hints = get_type_hints(declared, include_extras=True)
    return {name: hint.__metadata__[0] for name, hint in hints.items()}


def clean_values(declared: type, values: Mapping[str, object]) -> dict[str, Any]:
    """Check every value against its declaration. `None` and empty text mean "not known"."""
    inputs = inputs_of(declared)
    cleaned = {}
    for name, value in values.items():
        if name not in inputs:
            raise InputError(name, Text("There is no input called {name}.", name=name))
        if value is not None and value != "":
            cleaned[name] = inputs[name].clean(name, value)
    return cleaned


def _bare(choice: str) -> str:
    """So that "301 Full-Hard" is taken for "301 full hard"."""
    return "".join(filter(str.isalnum, choice.casefold()))
