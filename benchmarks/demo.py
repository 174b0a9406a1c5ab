"""`beltwise demo`, as a whole process."""

from collections.abc import Iterator

from sqlmodel import select

from beltwise.records.checks import Reading
from benchmarks.plants import LARGE, SMALL, Plants
from benchmarks.timing import Row

TITLE = "Building a plant"


def rows(plants: Plants) -> Iterator[Row]:
    plants.of(SMALL)
    with plants.of(LARGE).open() as plant:
        readings = plant.count(select(Reading.id))
    small, large = plants.build_costs[SMALL], plants.build_costs[LARGE]
    yield Row(
        f"{LARGE:,} drives with {readings:,} readings: {large}",
        f"{SMALL:,} drives: {small}",
        f"{large.seconds / small.seconds:.1f}×",
        "seconds, not minutes",
        large.seconds < 60,
    )
