"""The stores' dashboard and lists on a large plant, beside one a tenth of its size."""

import tempfile
import timeit
from collections.abc import Callable
from pathlib import Path
from random import Random

from beltwise.demo.register import bulk_register
from beltwise.demo.stock import bulk
from beltwise.plant.context import Database, Plant
from beltwise.plant.stock.cover import Survey
from beltwise.plant.stock.holdings import holdings
from beltwise.plant.stock.overview import overview
from beltwise.plant.stock.purchasing import purchase_list
from beltwise.plant.stock.sets import spare_for
from beltwise.records.register import Drive
from beltwise.settings import Settings

SMALL, LARGE = 1_000, 10_000
WORK: dict[str, Callable[[Plant], object]] = {
    "The storekeeper's dashboard": overview,
    "Cover": lambda plant: Survey(plant).short(),
    "The purchase list": lambda plant: purchase_list(Survey(plant)),
    "The stock list": holdings,
    "One drive's spare set": lambda plant: spare_for(plant, plant.get(Drive, 1)),
}


def measure(drive_count: int) -> list[float]:
    """The milliseconds for each piece of work, without drawing its page."""
    with tempfile.TemporaryDirectory() as folder:
        database = Database(Settings(data_dir=Path(folder), database_url=f"sqlite:///{folder}/plant.db"))
        database.migrate()
        with database.open() as plant:
            with plant.writing():
                chance = Random(drive_count)
                bulk(plant, chance, bulk_register(plant, chance, drive_count))
            times_s = [min(timeit.repeat(lambda work=work: work(plant), number=1, repeat=5)) for work in WORK.values()]
        database.engine.dispose()
    return [1000 * each for each in times_s]


def main() -> None:
    print(f"| Work | {SMALL:,} drives | {LARGE:,} drives | Ratio |\n|---|---|---|---|")
    for name, small_ms, large_ms in zip(WORK, measure(SMALL), measure(LARGE), strict=True):
        print(f"| {name} | {small_ms:.0f} ms | {large_ms:.0f} ms | {large_ms / small_ms:.1f}× |")


if __name__ == "__main__":
    main()
