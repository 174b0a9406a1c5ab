"""What an import looks for in a table, and what it finds in one row."""

import math
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import Enum, auto
from typing import Any

from beltwise.exchange.tables import DecimalMark
from beltwise.words import Text
from beltwise.words.units import Unit


class Holds(Enum):
    TEXT = auto()
    CODE = auto()
    """Text in which "N/A" and "-" mean that it is not known."""
    NUMBER = auto()
    WHOLE = auto()
    DATE = auto()
    """A day that is not in the future."""
    MOMENT = auto()
    """A date, or a datetime where the cell has a time. It has a zone only if the cell has."""
    CELL = auto()
    """The cell as it is, for the kind to read. Its heading may name any unit."""


@dataclass(frozen=True)
class Field:
    """`headings` lists other names for the column, best first, with commas between.

    `possible` is the range, in `unit`, that chooses between 1.16 and 1160. It is not validation.
    A field that is `from_export` is matched by its exact name alone, since other files use such words otherwise.
    Where a `month_will_do`, a month or a year alone is read as its first day.
    Of several columns that could be the field, one whose cells it `recognises` comes first.
    """

    name: str
    label: Text
    holds: Holds = Holds.TEXT
    _: KW_ONLY
    headings: str = ""
    unit: str = ""
    possible: tuple[float, float] = (-math.inf, math.inf)
    required: bool = False
    in_template: bool = True
    from_export: bool = False
    month_will_do: bool = False
    recognises: Callable[[str], bool] | None = None

    @property
    def is_numeric(self) -> bool:
        return self.holds in (Holds.NUMBER, Holds.WHOLE)

    @property
    def unit_bases(self) -> tuple[str, ...]:
        """The stored units whose kin this field's column may be written in."""
        return ("N", "mm") if self.holds is Holds.CELL else (self.unit,) if self.unit else ()

    def accepts(self, unit: Unit | None) -> bool:
        return unit is None or self.holds is Holds.CELL or (self.is_numeric and unit.base == self.unit)


@dataclass(frozen=True, slots=True)
class Spelling:
    """How the file writes its numbers: the unit of each field's heading, and the decimal mark."""

    units: Mapping[str, Unit]
    decimal: DecimalMark | None
    decimal_shown: frozenset[DecimalMark]


@dataclass(frozen=True, slots=True)
class Record:
    """One row, by field name and in stored units. A blank cell or a missing column has no entry."""

    row: int
    values: dict[str, Any]
    spelling: Spelling
