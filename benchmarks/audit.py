"""The audit's first page, and reassessing every drive, on a large plant beside one a tenth of its size."""

import tempfile
import timeit
from pathlib import Path
from random import Random

from sqlmodel import select, update

from beltwise.demo.register import bulk_register
from beltwise.plant.context import Database
from beltwise.plant.findings import refresh_if_stale
from beltwise.plant.findings.listing import FindingFilter, audit
from beltwise.records.findings import DriveFinding
from beltwise.records.register import Drive
from beltwise.settings import Settings

SMALL, LARGE = 1_000, 10_000
# A bad case: nearly every drive gets two findings.
HOT_AND_OILY = {"temperature_c": 120, "oily": True}


def measure(drive_count: int) -> tuple[int, float, float]:
    """The number of findings, and the milliseconds for the first page and for the reassessment."""
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Settings(data_dir=Path(folder), database_url=f"sqlite:///{folder}/plant.db"))
        database.migrate()
        with database.open() as plant:
            with plant.writing():
                bulk_register(plant, Random(drive_count), drive_count)
                plant.session.exec(update(Drive).values(details=HOT_AND_OILY))
            refresh_s = timeit.timeit(lambda: refresh_if_stale(plant), number=1)
            page_s = min(timeit.repeat(lambda: audit(plant, FindingFilter()), number=1, repeat=5))
            findings = plant.count(select(DriveFinding))
        database.engine.dispose()
    return findings, 1000 * page_s, 1000 * refresh_s


def main() -> None:
    (few, *small), (many, *large) = measure(SMALL), measure(LARGE)
    print(f"| Work | {SMALL:,} drives, {few:,} findings | {LARGE:,} drives, {many:,} findings | Ratio |")
    print("|---|---|---|---|")
    names = ("The audit's first page and its counts", "Reassessing every drive (made-up drives repeat)")
    for name, small_ms, large_ms in zip(names, small, large, strict=True):
        print(f"| {name} | {small_ms:.0f} ms | {large_ms:.0f} ms | {large_ms / small_ms:.1f}× |")


if __name__ == "__main__":
    main()
