"""A drive's engineering inputs as fields, made from their one declaration so that a new input needs nothing here."""

from collections.abc import Iterable
from dataclasses import MISSING, fields
from functools import cache
from typing import Annotated, Any

from pydantic import Field, create_model

from beltwise.api.shapes import Flag, Given, Number, Shape, Whole
from beltwise.engineering.inputs import Input, Kind, inputs_of
from beltwise.engineering.spec import INPUTS


def _type_of(declared: Input) -> Any:
    """Ranges and choices are only published here. The engineering enforces them, in its own words."""
    limits: dict[str, Any] = {"minimum": declared.low, "maximum": declared.high}
    whole = Annotated[Whole, Field(json_schema_extra=limits)]
    if declared.row is not None:
        return list[_row_model(declared.row)]  # type: ignore[misc]
    if declared.kind is Kind.CHOICE:
        return Annotated[str, Field(json_schema_extra={"enum": [*map(str, declared.choices)]})]
    return {
        Kind.QUANTITY: Annotated[Number, Field(json_schema_extra=limits)],
        Kind.WHOLE: whole,
        Kind.WHOLES: list[whole],
        Kind.FLAG: Flag,
        Kind.TEXT: str,
    }[declared.kind]


def _description(declared: Input) -> str:
    label = f"{declared.label.message} ({declared.unit})." if declared.unit else f"{declared.label.message}."
    return f"{label} {declared.hint.message}" if declared.hint and "{" not in declared.hint.message else label


@cache
def _row_model(row: type) -> type[Given]:
    cells: dict[str, Any] = {
        cell.name: (_type_of(inputs_of(row)[cell.name]), ... if cell.default is MISSING else cell.default)
        for cell in fields(row)
    }
    return create_model(row.__name__, __base__=Given, **cells)


def model_of_inputs(names: Iterable[str]) -> Any:
    """A base class with those inputs. Each may be null, for not known."""
    declared: dict[str, Any] = {
        name: (_type_of(INPUTS[name]) | None, Field(None, description=_description(INPUTS[name]))) for name in names
    }
    return create_model("Inputs", __base__=Shape, **declared)
