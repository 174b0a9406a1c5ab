"""Files that hold several series in the same columns: a row for each store, sensor or channel."""

from collections.abc import Sequence
from dataclasses import replace

from beltwise.exchange.loggers.choices import UnsettledError
from beltwise.exchange.loggers.clocks import is_moment
from beltwise.exchange.loggers.headings import Heading
from beltwise.exchange.loggers.layout import Layout, holds_number
from beltwise.exchange.tables import Row, cell_at, cell_text, fold
from beltwise.words import InputError, Text

_MOST_SERIES = 50


def rows_of_store(rows: Sequence[Row], numbers: list[int], layout: Layout, store: str, sensor: str | None) -> list[int]:
    """Only the named store's rows belong to it, or the chosen sensor's. `numbers` count from 1."""
    has_channels = any(heading.is_value for heading in layout.headings)
    for column, heading in enumerate(layout.headings):
        if not (heading.is_store or (heading.is_sensor and not has_channels)):
            continue
        names = [cell_text(cell_at(rows[number - 1], column)) for number in numbers]
        distinct = sorted(set(names) - {""})
        if len(distinct) < 2 or not (heading.is_store or _are_sensors(names)):
            continue
        wanted = fold(store if heading.is_store else sensor or store)
        numbers = [number for number, name in zip(numbers, names, strict=True) if fold(name) == wanted]
        if not numbers and heading.is_store:
            message = Text("The file holds several stores, and none of them is “{store}”.", store=store)
            raise InputError("store", message)
        if not numbers:
            message = Text(
                "The file holds several sensors: {names}. Choose the store's own (--sensor).", names=", ".join(distinct)
            )
            raise UnsettledError("sensor", message, {name: name for name in distinct})
    return numbers


def _are_sensors(names: Sequence[str]) -> bool:
    """Not a count of the rows, nor an occasional remark."""
    is_few = len(set(names)) <= min(_MOST_SERIES, len(names) / 2)
    return is_few and names.count("") < len(names) / 2


def spread_channels(rows: Sequence[Row], layout: Layout) -> tuple[Sequence[Row], Layout]:
    """Where one column of values holds every channel, gives each channel a column, headed by what its rows say."""
    column = next((column for column, heading in enumerate(layout.headings) if heading.is_value), None)
    if column is None or any(heading.is_measure and not heading.is_value for heading in layout.headings):
        return rows, layout
    naming = [place for place, heading in enumerate(layout.headings) if heading.names_channels or heading.is_sensor]
    labels = [_label(row, naming) for row in rows]
    channels = [label for label in dict.fromkeys(labels) if Heading(label).is_measure]
    if not 0 < len(channels) <= _MOST_SERIES:
        return rows, layout
    width = len(layout.headings)
    spread = [
        (
            *(cell_at(row, place) for place in range(width)),
            *(cell_at(row, column) if label == channel else "" for channel in channels),
        )
        for row, label in zip(rows, labels, strict=True)
    ]
    headings = [Heading("") if each.is_measure else each for each in layout.headings]
    return spread, replace(layout, headings=[*headings, *map(Heading, channels)])


def _label(row: Row, columns: Sequence[int]) -> str:
    cells = (cell_at(row, column) for column in columns)
    words = " ".join(cell_text(cell) for cell in cells if cell and not holds_number(cell) and not is_moment(cell))
    return f"°{words}" if words in ("C", "F") else words
