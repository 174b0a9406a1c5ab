"""Form fields and addresses for a drive's inputs, made from their one declaration in the engineering."""

import json
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

import wtforms

from beltwise.engineering import DriveSpec, Family
from beltwise.engineering.inputs import Group, Input, Kind
from beltwise.engineering.spec import DEFAULTS, INPUTS
from beltwise.web.fields import ChoiceField, FlagField, LineField, ParsedField, QuantityField, WholeField
from beltwise.web.forms import Form
from beltwise.words import Reader, Text, reading_as

TYPED_INPUTS = tuple(name for name, declared in INPUTS.items() if declared.on_forms and declared.kind is not Kind.TABLE)
_ESSENTIAL_GROUPS = {Group.BELT, Group.GEOMETRY}
_ESSENTIAL_INPUTS = {"power_kw", "elongation_pct"}


class WholesField(ParsedField):
    def show(self, value: Iterable[int]) -> str:
        return " ".join(map(str, value))

    def parse(self, text: str) -> object:
        return INPUTS[self.short_name].parse(self.short_name, text)


def input_field(declared: Input, default: object = None) -> wtforms.Field:
    match declared.kind:
        case Kind.QUANTITY:
            return QuantityField(declared.label, declared.unit, hint=declared.hint, signed=declared.low < 0)
        case Kind.WHOLE:
            return WholeField(declared.label, declared.hint)
        case Kind.WHOLES:
            return WholesField(declared.label, declared.hint)
        case Kind.FLAG:
            return FlagField(declared.label, declared.hint, default=default)
        case Kind.CHOICE:
            blank = Text("Not given") if default is None else None
            return ChoiceField(declared.label, declared.choices, blank, hint=declared.hint, default=default)
        case _:
            return LineField(declared.label, declared.hint)


def drive_fields(names: Iterable[str]) -> dict[str, wtforms.Field]:
    return {name: input_field(INPUTS[name], DEFAULTS[name]) for name in names}


class InputsForm(Form):
    """A form with a field for each name in `inputs`, beside those that its class declares."""

    inputs: tuple[str, ...] = ()

    def __init_subclass__(cls) -> None:
        if "inputs" in vars(cls):
            fields = drive_fields(cls.inputs)
            # None takes away a field that the parent form has.
            for name in INPUTS:
                setattr(cls, name, fields.get(name))

    def input_values(self) -> dict[str, Any]:
        return self.values(*self.inputs)

    def essential(self) -> list[wtforms.Field]:
        return [self[name] for name in self.inputs if _is_essential(name)]

    def further(self) -> list[tuple[Text, list[wtforms.Field]]]:
        """The other fields, under their headings."""
        rest = [name for name in self.inputs if not _is_essential(name)]
        groups = ((group.label, [self[name] for name in rest if INPUTS[name].group is group]) for group in Group)
        return [(label, fields) for label, fields in groups if fields]

    def is_filled(self, *fields: wtforms.Field) -> bool:
        return any(field.errors or field.data not in (None, "", (), [], DEFAULTS[field.short_name]) for field in fields)

    def family_classes(self, *fields: wtforms.Field) -> str:
        """Lets the stylesheet hide empty fields that do not apply to the belt as typed."""
        families = {family for field in fields for family in INPUTS[field.short_name].families}
        if self.is_filled(*fields) or len(families) == len(Family):
            return ""
        return " ".join(["for-some", *(f"for-{family}" for family in sorted(families))])


def _is_essential(name: str) -> bool:
    return INPUTS[name].group in _ESSENTIAL_GROUPS or name in _ESSENTIAL_INPUTS


def _spelled(name: str, value: Any) -> str:
    match INPUTS[name].kind:
        case Kind.WHOLES:
            return " ".join(map(str, value))
        case Kind.FLAG | Kind.TABLE:
            return json.dumps(value, separators=(",", ":"))
        case _:
            return str(value).removesuffix(".0") if isinstance(value, float) else str(value)


def to_query(spec: DriveSpec) -> str:
    """A drive as part of an address: always metric, so that a link means the same to every reader."""
    return urlencode({name: _spelled(name, value) for name, value in spec.to_dict().items()})


def _unspelled(name: str, text: str) -> object:
    if INPUTS[name].kind not in {Kind.FLAG, Kind.TABLE}:
        return INPUTS[name].parse(name, text)
    try:
        return json.loads({"True": "true", "False": "false", "1": "true", "0": "false"}.get(text, text))
    except (ValueError, RecursionError):
        return text


def from_query(query: Mapping[str, str] | str) -> DriveSpec:
    pairs = parse_qsl(query) if isinstance(query, str) else query.items()
    with reading_as(Reader()):
        return DriveSpec.from_dict({name: _unspelled(name, text) for name, text in pairs if name in INPUTS and text})
