"""Read a logger's export from end to end."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from zoneinfo import ZoneInfo

from beltwise.engineering.climate.periods import Sample
from beltwise.exchange.loggers.choices import LoggerChoices, UnsettledError
from beltwise.exchange.loggers.layout import Layout, find_layout, holds_number
from beltwise.exchange.loggers.measures import Measures
from beltwise.exchange.loggers.split_decimals import rejoin_decimals
from beltwise.exchange.loggers.times import is_moment, read_moments
from beltwise.exchange.loggers.zones import clock_zone, to_instants, zone_chosen, zone_stated
from beltwise.exchange.tables import Row, Sheet, cell_at, cell_text, fold, read_sheets, read_time, sheet_named
from beltwise.words import InputError, Text


@dataclass(frozen=True)
class LoggerFile:
    """The readings, in time order and one to an instant, and notes on how the file was read."""

    samples: list[Sample]
    notes: list[Text]


def read_logger(data: bytes, choices: LoggerChoices, *, store: str, site_zone: str, today: date) -> LoggerFile:
    """Raises `UnsettledError` where the user must choose, and `InputError` where the file cannot be used."""
    sheet, layout = _find_table(read_sheets(data, encoding=choices.encoding), choices.sheet)
    numbers = _rows_of_store(sheet.rows, _dated_rows(sheet.rows, layout), layout, store)
    rows = rejoin_decimals([sheet.rows[number - 1] for number in numbers], layout)
    measures = Measures(rows, numbers, layout, choices)
    temperatures, humidities = measures.temperatures_c(), measures.humidities_pct()
    instants, zone_note = _instants(rows, layout, choices, site_zone, today)
    samples: dict[datetime, Sample] = {}
    for sample in map(Sample, instants, temperatures, humidities):
        if sample.temperature_c is not None or sample.humidity_pct is not None:
            samples.setdefault(sample.at, sample)
    if not samples:
        raise _no_readings()
    if len(set(instants)) * 3 < len(instants):
        raise InputError("file", Text("Most rows repeat a time. The file needs the time of day, written like 14:30."))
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


def _find_table(sheets: Sequence[Sheet], chosen: str | None) -> tuple[Sheet, Layout]:
    candidates = [sheet_named(sheets, chosen)] if chosen else sheets
    tables = [(sheet, layout) for sheet in candidates if (layout := find_layout(sheet.rows))]
    if len(tables) > 1:
        names = {sheet.name: sheet.name for sheet, _ in tables}
        message = Text("Several sheets hold readings: {names}. Choose one (--sheet).", names=", ".join(names))
        raise UnsettledError("sheet", message, names)
    if not tables:
        raise _no_readings()
    return tables[0]


def _dated_rows(rows: Sequence[Row], layout: Layout) -> list[int]:
    """The numbers of the rows with a time. Totals and repeated headings are left, but not a reading's broken time."""
    measures = [column for column, heading in enumerate(layout.headings) if heading.is_measure]
    numbers = []
    for number, row in enumerate(rows[layout.first_row :], start=layout.first_row + 1):
        broken = cell_at(row, layout.date_column)
        if is_moment(broken):
            if layout.time_column is None or read_time(broken := cell_at(row, layout.time_column)) is not None:
                numbers.append(number)
                continue
        elif not cell_text(broken)[:1].isdigit():
            continue
        if any(holds_number(cell_at(row, column)) for column in measures):
            message = Text("Row {row}: “{value}” is not a date or time.", row=number, value=cell_text(broken)[:80])
            raise InputError("file", message)
    return numbers


def _rows_of_store(rows: Sequence[Row], numbers: list[int], layout: Layout, store: str) -> list[int]:
    """Beltwise's own export holds every store, and only the named one's rows belong to it."""
    column = next((column for column, heading in enumerate(layout.headings) if heading.is_store), None)
    if column is None:
        return numbers
    names = [cell_text(cell_at(rows[number - 1], column)) for number in numbers]
    if len(set(names)) == 1:
        return numbers
    own = [number for number, name in zip(numbers, names, strict=True) if fold(name) == fold(store)]
    if not own:
        message = Text("The file holds several stores, and none of them is “{store}”.", store=store)
        raise InputError("store", message)
    return own


def _instants(
    rows: Sequence[Row], layout: Layout, choices: LoggerChoices, site_zone: str, today: date
) -> tuple[list[datetime], Text]:
    dates = [cell_at(row, layout.date_column) for row in rows]
    times = None if layout.time_column is None else [cell_at(row, layout.time_column) for row in rows]
    moments = read_moments(dates, times, choices.date_order, today)
    headings = [
        layout.headings[column].text for column in (layout.time_column, layout.date_column) if column is not None
    ]
    stated = zone_chosen(choices.time_zone) if choices.time_zone else zone_stated(headings, layout.preamble)
    zone = clock_zone(moments, stated or ZoneInfo(site_zone))
    if moments[0].tzinfo:
        note = Text("Each time carries its own zone.")
    elif stated:
        note = Text("Times are in {zone}.", zone=str(zone))
    else:
        note = Text("The file names no time zone, so times are taken as the site's: {zone}.", zone=str(zone))
    return to_instants(moments, zone), note
