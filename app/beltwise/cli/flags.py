"""Command-line flags made from declared inputs: `centres_mm` becomes `--centres`, and accepts `17.7in`."""

import re
from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any

import click

from beltwise.engineering.inputs import Input, Kind, inputs_of
from beltwise.words import InputError, Text

_UNIT_SUFFIX = re.compile(r"_(n_mm2|n_mm|kg_m2|kg_m|n_m|mm|kw|pct|deg|hz|n|c)$")
_OWN_FLAGS = {"driver_rpm": "--rpm", "nominal_force_n_mm": "--nominal-force-per-width", "mass_kg_m2": "--mass-per-area"}
_METAVARS = {
    Kind.QUANTITY: "NUMBER",
    Kind.WHOLE: "COUNT",
    Kind.WHOLES: "N,N,...",
    Kind.TEXT: "TEXT",
    Kind.CHOICE: "CHOICE",
}


def flag_for(name: str) -> str:
    """
    >>> flag_for("driver_pulley_mm"), flag_for("driver_rpm")
    ('--driver-pulley', '--rpm')
    """
    return _OWN_FLAGS.get(name) or "--" + _UNIT_SUFFIX.sub("", name).replace("_", "-")


def input_flags(declared: Any) -> Callable[[click.Command], click.Command]:
    """Give a command one flag for each input that a dataclass declares."""

    def add(command: click.Command) -> click.Command:
        inputs = inputs_of(declared)
        command.params[:0] = [_option(each.name, inputs[each.name], each.default) for each in fields(declared)]
        return command

    return add


def read_flags(declared: type, typed: Mapping[str, Any]) -> dict[str, Any]:
    """The values of the flags that were given."""
    values: dict[str, object] = {}
    for name, declaration in inputs_of(declared).items():
        if typed[name] is None or typed[name] == ():
            continue
        if declaration.row:
            values[name] = [_read_row(name, declaration.row, row) for row in typed[name]]
        else:
            values[name] = typed[name] if declaration.kind is Kind.FLAG else declaration.parse(name, typed[name])
    return values


def _option(name: str, declaration: Input, default: object) -> click.Option:
    flag, label = flag_for(name), str(declaration.label)
    if declaration.kind is Kind.FLAG:
        switch = f"{flag}/--no-{flag[2:]}" if default else flag
        return click.Option([switch, name], is_flag=True, default=None, help=f"{label}.")
    if declaration.row:
        columns = ",".join(inputs_of(declaration.row))
        return click.Option([flag.removesuffix("s"), name], multiple=True, metavar="ROW", help=f"{label}: {columns}")
    detail = ", ".join(declaration.choices) or declaration.unit
    help_text = f"{label} ({detail})." if detail else f"{label}."
    return click.Option([flag, name], metavar=_METAVARS[declaration.kind], help=help_text)


def _read_row(name: str, row: type, text: str) -> dict[str, object]:
    """One row of a table, its cells parted by commas; by semicolons where numbers have decimal commas."""
    columns, cells = inputs_of(row), text.split(";" if ";" in text else ",")
    if len(cells) > len(columns):
        raise InputError(name, Text("A row has these cells at most: {columns}.", columns=", ".join(columns)))
    return {
        column: columns[column].parse(name, cell) for column, cell in zip(columns, cells, strict=False) if cell.strip()
    }
