"""What the user can settle about a file, and the corrections to its columns that are remembered."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from sqlmodel import col, select

from beltwise.exchange.imports.fields import Field
from beltwise.exchange.imports.layout import Column, Layout
from beltwise.exchange.imports.vocabulary import meaning_of
from beltwise.exchange.tables import DateOrder, DecimalMark, find_unit, fold
from beltwise.plant.context import Plant
from beltwise.records.imports import ColumnMapping
from beltwise.words import InputError, Text

# A layout is still the same one when a column or two have come or gone.
_SHARE_OF_HEADINGS_IN_COMMON = 0.75

Corrections = Mapping[str, Sequence[str]]
"""A column's heading or letter, to its field and unit. An empty field leaves the column out."""


@dataclass(frozen=True)
class Choices:
    """Whatever is None is worked out from the file. `heading_row` is counted from 1."""

    sheet: str | None = None
    encoding: str | None = None
    heading_row: int | None = None
    decimal: DecimalMark | None = None
    date_order: DateOrder | None = None
    columns: Corrections = field(default_factory=dict)


def corrected(layout: Layout, fields: Sequence[Field], corrections: Corrections) -> Layout:
    chosen: dict[int, Column] = {}
    for name, (field_name, unit) in corrections.items():
        column = _column_named(layout, name)
        for other in chosen.values():
            if field_name and other.field == field_name:
                message = Text(
                    "Columns {first} and {second} cannot hold the same thing.", first=other.title, second=column.title
                )
                raise InputError("column", message)
        chosen[column.index] = _as_field(column, fields, field_name, unit)
    taken = {column.field for column in chosen.values()}
    columns = (
        chosen.get(column.index) or (Column(column.index, column.heading) if column.field in taken else column)
        for column in layout.columns
    )
    return replace(layout, columns=tuple(columns))


def _column_named(layout: Layout, name: str) -> Column:
    by_letter = (column for column in layout.columns if column.letter == name)
    by_heading = (column for column in layout.columns if _key(column) == fold(name))
    if column := next(by_letter, None) or next(by_heading, None):
        return column
    raise InputError("column", Text("The file has no column “{name}”.", name=name))


def _as_field(column: Column, fields: Sequence[Field], field_name: str, written_unit: str) -> Column:
    if not field_name:
        return Column(column.index, column.heading)
    target = next((each for each in fields if each.name == field_name), None)
    if target is None:
        names = ", ".join(each.name for each in fields)
        raise InputError("column", Text("There is no “{name}”. Choose from: {names}.", name=field_name, names=names))
    if not target.unit_bases:
        return Column(column.index, column.heading, field_name, column.unit if column.field == field_name else None)
    unit = find_unit(written_unit) if written_unit else column.unit or meaning_of(column.heading).unit
    if written_unit and not (unit and target.accepts(unit)):
        message = Text(
            "Column {column}: {field} cannot be in {unit}.", column=column.title, field=target.label, unit=written_unit
        )
        raise InputError("column", message)
    return Column(column.index, column.heading, field_name, unit if target.accepts(unit) else None)


def _key(column: Column) -> str:
    return fold(column.heading) or column.letter


def _mapping_for(plant: Plant, kind: str, layout: Layout) -> ColumnMapping | None:
    headings = set(map(_key, layout.columns))
    stored = plant.all(select(ColumnMapping).where(ColumnMapping.kind == kind).order_by(col(ColumnMapping.id).desc()))

    def share(mapping: ColumnMapping) -> float:
        return len(headings.intersection(mapping.headings)) / len(headings.union(mapping.headings))

    return max((each for each in stored if share(each) >= _SHARE_OF_HEADINGS_IN_COMMON), key=share, default=None)


def recall(plant: Plant, kind: str, layout: Layout, given: Corrections) -> Corrections:
    """What was corrected for this layout before, but for the columns and fields that are `given` now."""
    mapping = _mapping_for(plant, kind, layout)
    known = mapping.corrections if mapping else {}
    first_with_key = {_key(column): column for column in reversed(layout.columns)}
    columns = [_column_named(layout, name) for name in given]
    fields = {field_name for field_name, _unit in given.values() if field_name}
    return {
        column.letter: known[key]
        for key, column in first_with_key.items()
        if key in known and column not in columns and known[key][0] not in fields
    }


def remember(plant: Plant, kind: str, matched: Layout, chosen: Layout) -> None:
    """Keeps the ways in which the chosen columns differ from those matched by meaning."""
    corrections = {
        _key(after): [after.field, after.unit.symbol if after.unit else ""]
        for before, after in zip(matched.columns, chosen.columns, strict=True)
        if before != after
    }
    mapping = _mapping_for(plant, kind, matched)
    if mapping or corrections:
        mapping = mapping or ColumnMapping(kind=kind)
        mapping.headings, mapping.corrections = list(map(_key, matched.columns)), corrections
        plant.add(mapping)
