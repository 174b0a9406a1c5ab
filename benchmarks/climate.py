"""A year of five-minute readings: importing it, and charting it, beside a tenth of it and a bare insert."""

import csv
import io
import math
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path

from beltwise.drawing.climate import climate_charts
from beltwise.exchange.loggers import LoggerChoices
from beltwise.exchange.loggers.importing import read_for_store, save_to_store
from beltwise.plant import stores
from beltwise.plant.climate.record import EARLIEST
from benchmarks.plants import Folder, Plants
from benchmarks.timing import Row, best_s

TITLE = "A year of five-minute climate readings"
YEAR = 365 * 24 * 12
STEP = timedelta(minutes=5)


def made_up_export(readings: int) -> bytes:
    """In °F with a 12-hour clock and the month first, as an American logger writes it."""
    start = datetime.now(UTC) - readings * STEP
    lines = ['"Plot Title: Made up"', '"#","Date Time, GMT+00:00","Temp, °F","RH, %","Dew point, °F"']
    for number in range(readings):
        day, season = math.sin(number / 288 * math.tau), math.sin(number / YEAR * math.tau)
        values = f"{68 + 5 * day + 14 * season:.3f},{52 - 9 * day + number % 7 / 10:.3f},50.000"
        lines.append(f"{number + 1},{start + number * STEP:%m/%d/%y %I:%M:%S %p},{values}")
    return "\r\n".join(lines).encode()


def bare_insert(export: bytes, folder: Path) -> None:
    """The floor: a known layout, no checks and no summaries."""
    rows = list(csv.reader(io.StringIO(export.decode())))[2:]
    with closing(sqlite3.connect(folder / "bare.db")) as database, database:
        database.execute("CREATE TABLE readings (at TEXT PRIMARY KEY, temperature, humidity)")
        parsed = (
            (datetime.strptime(f"{row[1]} +0000", "%m/%d/%y %I:%M:%S %p %z").isoformat(), float(row[2]), float(row[3]))
            for row in rows
        )
        database.executemany("INSERT INTO readings VALUES (?, ?, ?)", parsed)


def _measure(export: bytes, folder: Folder) -> dict[str, float]:
    with folder.open() as plant:

        def load() -> None:
            save_to_store(plant, "Main", read_for_store(plant, "Main", export, LoggerChoices()))

        def chart() -> None:
            climate_charts(plant, stores.known_store(plant, "Main"), EARLIEST, plant.now)

        return {"Import": best_s(load, 1), "Import again": best_s(load, 1), "Draw both charts": best_s(chart, 3)}


def rows(plants: Plants) -> Iterator[Row]:
    year = made_up_export(YEAR)
    small, large = _measure(made_up_export(YEAR // 10), plants.empty()), _measure(year, plants.empty())
    for work, large_s in large.items():
        ratio = f"{large_s / small[work]:.1f}×"
        yield Row(f"{work}: {large_s:.2f} s", f"a tenth of it: {small[work]:.2f} s", ratio)
    floor_s = best_s(lambda: bare_insert(year, plants.empty().path), 1)
    ratio = f"{large['Import'] / floor_s:.1f}×"
    yield Row(f"Import: {large['Import']:.2f} s", f"a bare parse and insert: {floor_s:.2f} s", ratio)
