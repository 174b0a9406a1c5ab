"""Time and peak memory of `beltwise import drives`, as a whole process, for 5,000 and 50,000 different drives."""

import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import psutil

from beltwise.exchange.tables import Value, write_table
from beltwise.exchange.tables.writer import format_of

COLUMNS = ("tag", "name", "area", "belt", "belts", "driver_pulley_mm", "driven_pulley_mm", "centres_mm", "driver_rpm")
POLL_S = 0.05


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def made_up_drives(count: int) -> Iterator[list[Value]]:
    """No two are alike, so that no cache flatters the result."""
    chance = random.Random(count)
    for number in range(count):
        pulleys = [round(chance.uniform(132, 150), 1), round(chance.uniform(250, 270), 1)]
        drive = ["B59", chance.randint(1, 5), *pulleys, round(chance.uniform(440, 460), 1), 1160]
        yield [f"M-{number:06}", f"Made-up machine {number}", f"Area {number % 40}", *drive]


def cost_of(folder: Path, *arguments: object) -> Cost:
    environment = {name: value for name, value in os.environ.items() if not name.startswith("BELTWISE_")}
    command = [sys.executable, "-m", "beltwise", *map(str, arguments)]
    started, peak = time.perf_counter(), 0
    process = psutil.Popen(command, env=environment | {"BELTWISE_DATA_DIR": str(folder)}, stdout=subprocess.DEVNULL)
    while process.poll() is None:
        try:
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children()]))
        except psutil.NoSuchProcess:
            continue
        time.sleep(POLL_S)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - started, peak / 1e6)


def costs_for(count: int) -> dict[str, Cost]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        text, workbook = folder / "drives.csv", folder / "drives.xlsx"
        for path in (text, workbook):
            with path.open("wb") as file:
                write_table(file, format_of(path), COLUMNS, made_up_drives(count))
        return {
            "Preview, XLSX": cost_of(folder, "import", "drives", workbook, "--dry-run"),
            "Import, CSV": cost_of(folder, "import", "drives", text),
            "Import again, nothing changed": cost_of(folder, "import", "drives", text),
            "Export, CSV": cost_of(folder, "export", "drives"),
        }


def main(drives: int = 50_000) -> None:
    small, large = costs_for(drives // 10), costs_for(drives)
    print(f"| Work | {drives // 10:,} drives | {drives:,} drives | Time ratio | Memory ratio | Reach |")
    print("|---|---|---|---|---|---|")
    for work, few in small.items():
        many = large[work]
        figures = " | ".join(f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB" for cost in (few, many))
        ratios = f"{many.seconds / few.seconds:.1f}× | {many.megabytes / few.megabytes:.1f}×"
        print(f"| {work} | {figures} | {ratios} | at most 10× |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
