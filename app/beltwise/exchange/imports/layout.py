"""Finds a sheet's row of headings, and matches each column to a field by its meaning."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from beltwise.exchange.imports.fields import Field
from beltwise.exchange.imports.vocabulary import meaning_of
from beltwise.exchange.tables import Row, Sheet, cell_at, cell_text, column_letter, find_unit, is_blank
from beltwise.words import LANGUAGES, InputError, Reader, reading_as
from beltwise.words.units import Unit

ROWS_SEARCHED = 50
_LOOSE_MATCH_RANK = 100
_SAMPLE_ROWS = 200
_DATE_PATTERN = re.compile(r"dd\W?mm|mm\W?dd")
_CODE = re.compile(r"(?:\b|\d)[A-DF-Z]{1,3}[ -]?\d\d", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class Column:
    """`field` is empty where the column is not used."""

    index: int
    heading: str
    field: str = ""
    unit: Unit | None = None

    @property
    def letter(self) -> str:
        return column_letter(self.index)

    @property
    def title(self) -> str:
        return f"{self.letter} ({self.heading})" if self.heading else self.letter


@dataclass(frozen=True)
class Layout:
    """Rows are counted from 0."""

    heading_row: int
    first_data_row: int
    columns: tuple[Column, ...]

    @property
    def used(self) -> dict[str, Column]:
        return {column.field: column for column in self.columns if column.field}

    def missing(self, fields: Sequence[Field]) -> list[Field]:
        return [field for field in fields if field.required and field.name not in self.used]


def find_layout(sheet: Sheet, fields: Sequence[Field]) -> Layout:
    """The layout in which most columns have a meaning; failing that, the one with the fullest headings."""

    def merit(layout: Layout) -> tuple[int, int, int]:
        filled = sum(1 for cell in sheet.rows[layout.heading_row] if cell != "")
        # A title stands alone in its row, and may happen to be a field's name.
        return len(layout.used), -len(layout.missing(fields)), min(filled, 3)

    return max((layout_at(sheet, fields, row) for row in range(min(len(sheet.rows), ROWS_SEARCHED))), key=merit)


def layout_at(sheet: Sheet, fields: Sequence[Field], heading_row: int) -> Layout:
    """The layout whose headings are in this row, with any row of groups above it and of units below it."""
    headings = [cell_text(cell) for cell in sheet.rows[heading_row]]
    first_data_row = heading_row + 1
    if first_data_row < len(sheet.rows) and _holds_units(units := sheet.rows[first_data_row], headings, fields):
        written = (cell_text(cell_at(units, index)).strip("()[]") for index in range(len(headings)))
        headings = [
            f"{name} ({unit})" if find_unit(unit) else name for name, unit in zip(headings, written, strict=True)
        ]
        first_data_row += 1
    sample = sheet.rows[first_data_row : first_data_row + _SAMPLE_ROWS]
    headings += [""] * (max(map(len, sample), default=0) - len(headings))
    above = sheet.rows[heading_row - 1] if heading_row else ()
    groups = _groups(above, len(headings))
    # Text files keep a heading that was merged over both rows in the upper one alone.
    if any(groups) and any(headings):
        headings = [heading or cell_text(cell_at(above, index)) for index, heading in enumerate(headings)]

    columns = [Column(index, heading) for index, heading in enumerate(headings)]
    candidates = [
        (index, match)
        for index, heading in enumerate(headings)
        for match in _matches(tuple(fields), groups[index], heading)
        if not (match.field.is_numeric and _holds_codes(sample, index))
    ]
    coded = {match.field.name for index, match in candidates if match.field.required and _holds_codes(sample, index)}
    candidates = [
        (index, match)
        for index, match in candidates
        if not (match.field.name in coded and match.rank and _numbers_the_rows(sample, index))
    ]
    taken: set[str] = set()
    for index, match in sorted(candidates, key=lambda each: _precedence(each[1], sample, each[0])):
        if match.field.name not in taken and not columns[index].field:
            taken.add(match.field.name)
            columns[index] = Column(index, match.heading, match.field.name, match.unit)
    filled = (each for each in columns if each.heading or any(cell_at(row, each.index) != "" for row in sample))
    return Layout(heading_row, first_data_row, tuple(filled))


def _holds_units(row: Row, headings: list[str], fields: Sequence[Field]) -> bool:
    def is_unit(heading: str, cell: str) -> bool:
        # Under "Tag", M is a machine and not metres.
        is_a_name = any(
            each.field.required and not each.field.is_numeric for each in _matches(tuple(fields), "", heading)
        )
        return is_blank(cell) or bool(_DATE_PATTERN.search(cell.lower()) or (find_unit(cell) and not is_a_name))

    written = [(heading, cell_text(cell)) for heading, cell in zip(headings, row, strict=False) if cell != ""]
    return bool(written) and all(is_unit(*each) for each in written)


def _groups(above: Row, width: int) -> list[str]:
    """The name over each column, where the row above names groups of columns and is not just a title."""
    names = [cell_text(cell_at(above, index)) for index in range(width)]
    if not any(names[1:]):
        return [""] * width
    for index in range(1, width):
        names[index] = names[index] or names[index - 1]
    return names


@dataclass(frozen=True, slots=True)
class _Match:
    """The lower the rank, the surer the match."""

    field: Field
    rank: int
    heading: str
    unit: Unit | None


def _precedence(match: _Match, sample: Sequence[Row], index: int) -> tuple[bool, bool, bool, int, bool]:
    """Required fields choose first: "Machine" is the tag where no other column is, and the name where one is.

    Last, the cells decide: "Correas" is a count over numbers, and a code over anything else.
    """
    field = match.field
    suits_cells = field.is_numeric == _holds_counts(sample, index)
    is_strange = field.recognises is not None and not any(
        _knows(field.recognises, each) for each in _written(sample[:20], index)
    )
    return not field.required, match.heading.lower() != field.name, is_strange, match.rank, not suits_cells


def _knows(recognises: Callable[[str], bool], text: str) -> bool:
    try:
        return recognises(text)
    except InputError:
        return False


def _matches(fields: tuple[Field, ...], group: str, heading: str) -> list[_Match]:
    """The fields that a column could be, read with the name of its group if that makes sense, else without."""
    if group and heading and group != heading and (matches := _matches(fields, "", f"{group} {heading}")):
        return matches
    meaning, group_unit = meaning_of(heading), meaning_of(group).unit
    # What a number's heading says in brackets may be a unit that we do not know.
    unexplained = meaning.unit is None and ("(" in heading or "[" in heading)
    exact, loose = (_phrases(fields).get(words, []) for words in (meaning.words, meaning.core))
    ranked = exact + [(field, rank + _LOOSE_MATCH_RANK) for field, rank in loose if not (unexplained and field.unit)]
    return [
        _Match(field, rank, heading, meaning.unit or (group_unit if field.accepts(group_unit) else None))
        for field, rank in ranked
        if field.accepts(meaning.unit) and (heading == field.name or not field.from_export)
    ]


@cache
def _phrases(fields: tuple[Field, ...]) -> dict[frozenset[str], list[tuple[Field, int]]]:
    phrases: dict[frozenset[str], list[tuple[Field, int]]] = {}
    for field in fields:
        for rank, phrase in enumerate([field.name, *field.headings.split(","), *_labels(field)]):
            if words := meaning_of(phrase).words:
                phrases.setdefault(words, []).append((field, rank))
    return phrases


def _labels(field: Field) -> Iterator[str]:
    """What our own pages call the field, in every language."""
    for language in LANGUAGES:
        with reading_as(Reader(language)):
            label = str(field.label)
        yield label


def _written(sample: Sequence[Row], index: int) -> list[str]:
    return [cell_text(cell) for row in sample if not is_blank(cell := cell_at(row, index))]


def _holds_counts(sample: Sequence[Row], index: int) -> bool:
    return bool(written := _written(sample, index)) and all(map(str.isdigit, written))


def _numbers_the_rows(sample: Sequence[Row], index: int) -> bool:
    """True for an "ID" column of 1, 2, 3, which is no tag where another column holds P-101."""
    written = _written(sample, index)
    return written == [str(number) for number in range(1, len(written) + 1)]


def _holds_codes(sample: Sequence[Row], index: int) -> bool:
    """True for a column such as "Belts" that holds B59 or 4 x B59, and no counts."""
    return bool(written := _written(sample, index)) and all(map(_CODE.search, written))
