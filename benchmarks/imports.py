"""Imports and an export as whole processes, each beside a tenth of its rows."""

import random
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime, timedelta
from pathlib import Path

from beltwise.exchange.tables import Value, write_table
from beltwise.exchange.tables.writer import format_of
from benchmarks.plants import Folder, Plants
from benchmarks.timing import Cost, Row, at_most

TITLE = "Import and export"
DRIVES, READINGS = 50_000, 10_000
READINGS_A_DRIVE = 20
COLUMNS = ("tag", "name", "area", "belt", "belts", "driver_pulley_mm", "driven_pulley_mm", "centres_mm", "driver_rpm")


def made_up_drives(count: int) -> Iterator[list[Value]]:
    """No two are alike, so that no cache flatters the result."""
    chance = random.Random(count)
    for number in range(count):
        pulleys = [round(chance.uniform(132, 150), 1), round(chance.uniform(250, 270), 1)]
        drive = ["B59", chance.randint(1, 5), *pulleys, round(chance.uniform(440, 460), 1), 1160]
        yield [f"M-{number:06}", f"Made-up machine {number}", f"Area {number % 40}", *drive]


def made_up_readings(count: int) -> Iterator[list[Value]]:
    for number in range(count):
        drive, months_ago = divmod(number, READINGS_A_DRIVE)
        taken_at = datetime.now(UTC) - timedelta(days=30 * (months_ago + 1))
        yield [f"M-{drive:06}", f"{taken_at:%Y-%m-%d} 09:30", "force", 30 + number % 9]


def _written(path: Path, columns: Sequence[str], table: Iterable[list[Value]]) -> Path:
    with path.open("wb") as file:
        write_table(file, format_of(path), columns, table)
    return path


def _costs(folder: Folder, share: int) -> Iterator[tuple[str, Cost]]:
    drives, readings = DRIVES // share, READINGS // share
    source = _written(folder.path / "drives.csv", COLUMNS, made_up_drives(drives))
    yield f"Import {drives:,} drives", folder.run("import", "drives", source)
    yield f"Export {drives:,} drives", folder.run("export", "drives")
    source = _written(
        folder.path / "readings.xlsx", ("tag", "taken_at", "method", "as_found"), made_up_readings(readings)
    )
    yield f"Import {readings:,} readings", folder.run("import", "readings", source)


def rows(plants: Plants) -> Iterator[Row]:
    for (tenth, small), (work, large) in zip(_costs(plants.empty(), 10), _costs(plants.empty(), 1), strict=True):
        yield at_most(10, f"{work}: {large}", f"{tenth}: {small}", large.seconds / small.seconds)
