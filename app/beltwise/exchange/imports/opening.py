"""Opens a file for one kind of import: which sheet, which row of headings, which column is which."""

from dataclasses import dataclass

from beltwise.exchange.imports.choices import Choices, corrected, recall
from beltwise.exchange.imports.kind import Kind, kind_named
from beltwise.exchange.imports.layout import Layout, find_layout, layout_at
from beltwise.exchange.tables import Sheet, read_sheets, sheet_named
from beltwise.plant.context import Plant
from beltwise.words import InputError, Text


@dataclass(frozen=True)
class OpenTable:
    """`matched` is the layout by meaning alone, and `layout` the one after the user's corrections.

    `rival_sheets` is filled where no sheet was chosen and several hold such a table.
    """

    kind_name: str
    kind: Kind
    choices: Choices
    sheet: Sheet
    sheet_names: list[str]
    rival_sheets: list[str]
    matched: Layout
    layout: Layout
    is_remembered: bool

    def require_settled(self) -> None:
        if self.rival_sheets:
            message = Text(
                "Several sheets hold such a table: {names}. Choose one (--sheet).", names=", ".join(self.rival_sheets)
            )
            raise InputError("sheet", message)
        for field in self.layout.missing(self.kind.fields):
            message = Text(
                "No column holds “{label}”. Head one “{name}”, or say which it is (--column HEADING={name}). "
                "The headings found are: {headings}.",
                label=field.label,
                name=field.name,
                headings=", ".join(column.heading[:40] or column.letter for column in self.layout.columns),
            )
            raise InputError(field.name, message)

    def column_title(self, field_name: str) -> str:
        column = self.layout.used.get(field_name)
        return column.title if column else field_name


def require_row(sheet: Sheet, number: int) -> None:
    if not 1 <= number <= len(sheet.rows):
        raise InputError("heading_row", Text("The sheet has no row {row}.", row=number))


def open_table(plant: Plant, kind_name: str, data: bytes, choices: Choices) -> OpenTable:
    kind = kind_named(kind_name)
    plant.require(kind.roles)
    sheets = read_sheets(data, encoding=choices.encoding)
    candidates = [sheet_named(sheets, choices.sheet)] if choices.sheet else sheets
    tables = [(sheet, find_layout(sheet, kind.fields)) for sheet in candidates]
    sheet, matched = max(tables, key=lambda table: (not table[1].missing(kind.fields), len(table[1].used)))
    rivals = [
        other.name
        for other, layout in tables
        if len(layout.used) > 1 and not layout.missing(kind.fields) and layout.first_data_row < len(other.rows)
    ]
    if choices.heading_row is not None:
        require_row(sheet, choices.heading_row)
        matched = layout_at(sheet, kind.fields, choices.heading_row - 1)
    remembered = recall(plant, kind_name, matched, choices.columns)
    return OpenTable(
        kind_name=kind_name,
        kind=kind,
        choices=choices,
        sheet=sheet,
        sheet_names=[each.name for each in sheets],
        rival_sheets=rivals if len(rivals) > 1 else [],
        matched=matched,
        layout=corrected(matched, kind.fields, {**remembered, **choices.columns}),
        is_remembered=bool(remembered),
    )
