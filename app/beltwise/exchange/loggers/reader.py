"""Read a logger's export from end to end."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from beltwise.engineering.climate.periods import Sample
from beltwise.exchange.loggers.choices import LoggerChoices, UnsettledError
from beltwise.exchange.loggers.clocks import is_moment, read_clock
from beltwise.exchange.loggers.headings import Heading
from beltwise.exchange.loggers.layout import Layout, find_layout, holds_number, measure_columns
from beltwise.exchange.loggers.measures import Measures
from beltwise.exchange.loggers.series import rows_of_store, spread_channels
from beltwise.exchange.loggers.split_decimals import rejoin_decimals
from beltwise.exchange.loggers.times import read_moments
from beltwise.exchange.loggers.zones import clock_zone, to_instants, zone_chosen, zone_in, zone_stated
from beltwise.exchange.tables import Row, Sheet, cell_at, cell_text, read_sheets, sheet_named
from beltwise.words import InputError, Text

# Two readings for one time that differ by more are not from one sensor.
_SAME_AIR_C = 1


@dataclass(frozen=True)
class LoggerFile:
    """The readings, in time order and one to an instant, and notes on how the file was read."""

    samples: list[Sample]
    notes: list[Text]


def read_logger(data: bytes, choices: LoggerChoices, *, store: str, site_zone: str, today: date) -> LoggerFile:
    """Raises `UnsettledError` where the user must choose, and `InputError` where the file cannot be used."""
    sheet, layout = _find_table(read_sheets(data, encoding=choices.encoding), choices.sheet)
    numbers = rows_of_store(sheet.rows, _dated_rows(sheet.rows, layout), layout, store, choices.sensor)
    rows, layout = spread_channels(rejoin_decimals([sheet.rows[number - 1] for number in numbers], layout), layout)
    measures = Measures(rows, numbers, layout, choices)
    temperatures, humidities = measures.temperatures_c(), measures.humidities_pct()
    instants, zone_note = _instants(rows, layout, choices, site_zone, today)
    samples = _one_to_an_instant(list(map(Sample, instants, temperatures, humidities)))
    notes = [*sheet.notes, *measures.notes, zone_note]
    halves = [sample for sample in samples.values() if None in sample]
    if 0 < len(halves) < len(samples):
        notes.append(Text("Readings that lack a temperature or a humidity: {rows}.", rows=len(halves)))
    if passed_over := len(rows) - len(samples):
        notes.append(Text("Rows passed over as events, sensor faults or repeated times: {rows}.", rows=passed_over))
    return LoggerFile([samples[at] for at in sorted(samples)], notes)


def _no_readings() -> InputError:
    message = Text(
        "No readings were found. The file needs a column of dates and times, and one headed temperature or humidity."
    )
    return InputError("file", message)


def _no_time_of_day() -> InputError:
    return InputError("file", Text("Most rows repeat a time. The file needs the time of day, written like 14:30."))


def _find_table(sheets: Sequence[Sheet], chosen: str | None) -> tuple[Sheet, Layout]:
    candidates = [sheet_named(sheets, chosen)] if chosen else sheets
    tables = [(sheet, layout) for sheet in candidates if (layout := find_layout(sheet.rows))]
    tables = tables or [
        (each, layout) for each in map(_cut_at_spaces, candidates) if (layout := find_layout(each.rows))
    ]
    if len(tables) > 1:
        names = {sheet.name: sheet.name for sheet, _ in tables}
        message = Text("Several sheets hold readings: {names}. Choose one (--sheet).", names=", ".join(names))
        raise UnsettledError("sheet", message, names)
    if not tables:
        raise _no_readings()
    return tables[0]


def _cut_at_spaces(sheet: Sheet) -> Sheet:
    """Columns lined up with spaces. An empty cell would shift its neighbours, so every reading must have them all."""
    rows = [re.split(r" {2,}", cell_text(row[0])) if len(row) == 1 else row for row in sheet.rows]
    layout = find_layout(rows)
    if layout and all(len(rows[number - 1]) == layout.heading_width for number in _dated_rows(rows, layout)):
        return replace(sheet, rows=rows)
    return sheet


def _dated_rows(rows: Sequence[Row], layout: Layout) -> list[int]:
    """The numbers of the rows with a time. Totals and repeated headings are left, but not a reading's broken time."""
    measures = measure_columns(layout.headings)
    numbers, in_table = [], True
    for number, row in enumerate(rows[layout.first_row :], start=layout.first_row + 1):
        broken = cell_at(row, layout.date_column)
        clock = None if layout.time_column is None else cell_at(row, layout.time_column)
        is_dated = is_moment(broken)
        if not is_dated and _is_heading_row(row, layout):  # Perhaps of another table, such as the alarms.
            _refuse_new_headings(row, number, layout)
            in_table = bool(set(measures) & set(measure_columns([Heading(cell_text(cell)) for cell in row])))
        if not in_table:
            continue
        if is_dated:
            if clock is None or read_clock(clock) is not None:
                numbers.append(number)
                continue
            broken = clock
        elif broken == "" and clock and read_clock(clock) is not None:
            if any(holds_number(cell_at(row, column)) for column in measures):
                raise InputError("file", Text("Row {row} has a time but no date.", row=number))
        elif not cell_text(broken)[:1].isdigit():
            continue
        if any(holds_number(cell_at(row, column)) for column in measures):
            message = Text("Row {row}: “{value}” is not a date or time.", row=number, value=cell_text(broken)[:80])
            raise InputError("file", message)
    return numbers


def _is_heading_row(row: Row, layout: Layout) -> bool:
    names_time = Heading(cell_text(cell_at(row, layout.date_column))).is_time
    is_filled = all(cell_at(row, column) != "" for column in measure_columns(layout.headings)[:1])
    return names_time and is_filled and not any(holds_number(cell) or is_moment(cell) for cell in row)


def _refuse_new_headings(row: Row, number: int, layout: Layout) -> None:
    """Two exports pasted together must agree on what each column holds."""
    for old, new in zip(layout.headings, (Heading(cell_text(cell)) for cell in row), strict=False):
        swapped = bool(old.humidity_rank) != bool(new.humidity_rank)
        if old.is_measure and new.is_measure and (swapped or new.temperature_unit not in (None, old.temperature_unit)):
            message = Text("Row {row} starts a table with other columns or units. Import each part alone.", row=number)
            raise InputError("file", message)


def _one_to_an_instant(read: Sequence[Sample]) -> dict[datetime, Sample]:
    """The first reading for a time stands, and a later row may give the half that it lacks."""
    samples: dict[datetime, Sample] = {}
    readings = [sample for sample in read if sample[1:] != (None, None)]
    repeats = clashes = 0
    for sample in readings:
        at, heat, damp = first = samples.setdefault(sample.at, sample)
        if first is sample:
            continue
        samples[at] = Sample(
            at, sample.temperature_c if heat is None else heat, sample.humidity_pct if damp is None else damp
        )
        repeats += samples[at] == first
        if heat is not None and sample.temperature_c is not None:
            clashes += abs(heat - sample.temperature_c) > _SAME_AIR_C
    if not samples:
        raise _no_readings()
    if repeats > 2 * len(samples):
        raise _no_time_of_day()
    if clashes > max(1, len(samples) / 2):
        message = Text(
            "Many times come twice with different readings. Export one sensor, with AM and PM or a 24-hour clock."
        )
        raise InputError("file", message)
    return samples


def _instants(
    rows: Sequence[Row], layout: Layout, choices: LoggerChoices, site_zone: str, today: date
) -> tuple[list[datetime], Text]:
    moments = read_moments(rows, layout, choices.date_order, today)
    if layout.time_column is None and len(set(moments)) < len(moments) and all(at.time() == time() for at in moments):
        raise _no_time_of_day()
    headings = [
        layout.headings[column].text for column in (layout.time_column, layout.date_column) if column is not None
    ]
    column = next((column for column, heading in enumerate(layout.headings) if heading.is_zone), None)
    by_row = [] if column is None else [cell_text(cell_at(row, column)) for row in rows]
    stated = zone_chosen(choices.time_zone) if choices.time_zone else zone_stated(headings, [])
    if stated is None and len(set(by_row)) > 1:
        moments = [at.replace(tzinfo=at.tzinfo or zone_in(name)) for at, name in zip(moments, by_row, strict=True)]
    stated = stated or zone_stated(by_row[:1], layout.preamble)
    zone = clock_zone(moments, stated or ZoneInfo(site_zone))
    if moments[0].tzinfo:
        note = Text("Each time carries its own zone.")
    elif stated:
        note = Text("Times are in {zone}.", zone=str(zone))
    else:
        note = Text("The file names no time zone, so times are taken as the site's: {zone}.", zone=str(zone))
    return to_instants(moments, zone), note
