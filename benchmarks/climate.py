"""A year of five-minute readings: importing it, and charting it, beside a tenth of it and a bare insert."""

import csv
import io
import math
import sqlite3
import tempfile
import timeit
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import NamedTuple

from beltwise.drawing.climate import climate_charts
from beltwise.exchange.loggers import LoggerChoices
from beltwise.exchange.loggers.importing import read_for_store, save_to_store
from beltwise.plant import stores
from beltwise.plant.climate.record import EARLIEST
from beltwise.plant.context import Database
from beltwise.settings import Settings

YEAR = 365 * 24 * 12
STEP = timedelta(minutes=5)


class Timings(NamedTuple):
    first_import_s: float
    second_import_s: float
    chart_s: float
    chart_bytes: int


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


def measure(export: bytes, folder: Path) -> Timings:
    database = Database(Settings(data_dir=folder, database_url=f"sqlite:///{folder}/{len(export)}.db"))
    database.migrate()
    with database.open() as plant:

        def load() -> None:
            save_to_store(plant, "Main", read_for_store(plant, "Main", export, LoggerChoices()))

        def chart() -> str:
            charts = climate_charts(plant, stores.known_store(plant, "Main"), EARLIEST, plant.now)
            return charts.temperature + charts.humidity

        first_s, second_s = timeit.repeat(load, number=1, repeat=2)
        timings = Timings(first_s, second_s, min(timeit.repeat(chart, number=1, repeat=3)), len(chart()))
    database.engine.dispose()
    return timings


def main() -> None:
    year = made_up_export(YEAR)
    with tempfile.TemporaryDirectory() as name:
        small, large = measure(made_up_export(YEAR // 10), Path(name)), measure(year, Path(name))
        floor_s = timeit.timeit(lambda: bare_insert(year, Path(name)), number=1)
    print(f"| Work | {YEAR // 10:,} readings | {YEAR:,} readings | Ratio |\n|---|---|---|---|")
    rows = (
        ("Import", "s", 1),
        ("Import it again", "s", 1),
        ("Draw both charts", "ms", 1000),
        ("Their size", "kB", 0.001),
    )
    for (work, unit, scale), few, many in zip(rows, small, large, strict=True):
        print(f"| {work} | {few * scale:.1f} {unit} | {many * scale:.1f} {unit} | {many / few:.1f}× |")
    print(f"\nThe year's import takes {large.first_import_s / floor_s:.1f}× a bare parse and insert ({floor_s:.1f} s).")


if __name__ == "__main__":
    main()
