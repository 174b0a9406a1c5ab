"""Label stock: where each label lies on its page."""

import csv
import math
from dataclasses import dataclass, fields
from functools import cache

from beltwise.resources import SEED
from beltwise.words import (
    InputError,
    Quantity,
    Text,
    Units,
    _,
    current_reader,
    format_number,
    parse_quantity,
    shown_unit,
)
from beltwise.words.units import convert, unit_for_reader, unit_of

_LONGEST_SIDE_MM = 1000
_ROUNDING_MM = 0.3


@dataclass(frozen=True)
class Sheet:
    """A pitch is the distance from one label's corner to the next. A roll is a sheet of one label."""

    name: str
    page_width_mm: float
    page_height_mm: float
    label_width_mm: float
    label_height_mm: float
    columns: int = 1
    rows: int = 1
    left_mm: float = 0
    top_mm: float = 0
    column_pitch_mm: float = 0
    row_pitch_mm: float = 0

    def __post_init__(self) -> None:
        for name in (field.name for field in fields(self) if field.name.endswith("_mm")):
            least = 1 if name.startswith(("page", "label")) else 0
            if not least <= getattr(self, name) <= _LONGEST_SIDE_MM:
                low, high = Quantity(least, "mm"), Quantity(_LONGEST_SIDE_MM, "mm")
                raise InputError(name, Text("Give a size from {low} to {high}.", low=low, high=high))
        _check_fit(
            "columns", self.columns, self.label_width_mm, self.column_pitch_mm, self.page_width_mm - self.left_mm
        )
        _check_fit("rows", self.rows, self.label_height_mm, self.row_pitch_mm, self.page_height_mm - self.top_mm)

    @property
    def cells(self) -> int:
        return self.columns * self.rows

    def corner_mm(self, index: int) -> tuple[float, float]:
        """The top left of a cell, counted from 0 along the rows."""
        row, column = divmod(index, self.columns)
        return self.left_mm + column * self.column_pitch_mm, self.top_mm + row * self.row_pitch_mm

    def pages_for(self, labels: int, start_cell: int = 1) -> int:
        return math.ceil((start_cell - 1 + labels) / self.cells)

    @property
    def description(self) -> str:
        width = convert(self.label_width_mm, unit_of("mm"), unit_for_reader("mm"))
        size = f"{format_number(width, 1 if shown_unit('mm') == 'mm' else 2)} × {Quantity(self.label_height_mm, 'mm')}"
        if self.cells == 1:
            return _("{name}: {size}, on a roll", name=self.name, size=size)
        return _("{name}: {size}, {count} on a sheet", name=self.name, size=size, count=self.cells)


def _check_fit(count_field: str, count: int, size_mm: float, pitch_mm: float, room_mm: float) -> None:
    if not 1 <= count <= _LONGEST_SIDE_MM:
        raise InputError(count_field, Text("Give a whole number from 1 to {most}.", most=_LONGEST_SIDE_MM))
    if count > 1 and pitch_mm < size_mm - _ROUNDING_MM:
        raise InputError(
            f"{count_field[:-1]}_pitch_mm",
            Text("The labels would overlap: the pitch must be at least {size}.", size=Quantity(size_mm, "mm")),
        )
    excess_mm = (count - 1) * pitch_mm + size_mm - room_mm
    if excess_mm > _ROUNDING_MM:
        raise InputError(count_field, Text("The labels run {excess} off the page.", excess=Quantity(excess_mm, "mm")))


@cache
def stock_sheets() -> tuple[Sheet, ...]:
    with (SEED / "labels" / "sheets.csv").open(encoding="utf-8", newline="") as table:
        return tuple(
            Sheet(
                row["name"],
                columns=int(row["columns"]),
                rows=int(row["rows"]),
                **{name: float(value) for name, value in row.items() if name.endswith("_mm")},
            )
            for row in csv.DictReader(table)
        )


def default_sheet() -> Sheet:
    return find_sheet("5163" if current_reader().units is Units.INCH_POUND else "L7160")


def find_sheet(name: str, custom: tuple[Sheet, ...] = ()) -> Sheet:
    """A sheet by its name in any case, or a roll label by its size.

    >>> find_sheet("l7160").cells, find_sheet("70x40").label_width_mm, find_sheet("4inx2in").label_height_mm
    (21, 70.0, 50.8)
    """
    known = custom + stock_sheets()
    for sheet in known:
        if sheet.name.casefold() == name.strip().casefold():
            return sheet
    sides = name.lower().replace("×", "x").split("x")
    if len(sides) == 2 and all(side.strip()[:1].isdigit() for side in sides):
        width_mm, height_mm = (parse_quantity(side, "mm", "sheet") for side in sides)
        return Sheet(name, width_mm, height_mm, width_mm, height_mm)
    raise InputError(
        "sheet",
        Text(
            "There is no sheet called “{name}”. Use a size in mm such as 70x40, or one of: {names}.",
            name=name,
            names=", ".join(sheet.name for sheet in known),
        ),
    )
