"""The scanned page, over HTTP from real servers. No machine is scanned twice."""

import statistics
from collections import defaultdict
from collections.abc import Iterator
from random import Random

from sqlmodel import col, update

from beltwise.records.register import Drive
from benchmarks.phones import Phone, idle_server
from benchmarks.plants import FITTER, LARGE, SMALL, Folder, Plants
from benchmarks.timing import Row, at_most

TITLE = "The scanned page"
WARM_UP, SCANS = 100, 300
VISITORS = {"No login": None, "Logged in": FITTER}
ONE_OFFS = len(VISITORS) * (WARM_UP + SCANS)


def _make_first_drives_one_offs(folder: Folder) -> None:
    """Made-up drives share a few designs, whose assessments a server keeps. These now share none."""
    with folder.open() as plant, plant.writing():
        moved = col(Drive.centres_mm) + col(Drive.id) / 1e4
        plant.session.exec(update(Drive).where(col(Drive.machine_id) <= ONE_OFFS).values(centres_mm=moved))


def _shuffled(addresses: list[str]) -> Iterator[str]:
    return iter(Random(0).sample(addresses, len(addresses)))


def _medians_ms(loads: dict[str, tuple[Phone, Iterator[str]]]) -> dict[str, float]:
    """Taken in turn, so that whatever else the machine is doing falls on all alike."""
    times_ms = defaultdict(list)
    for _round in range(WARM_UP + SCANS):
        for name, (phone, addresses) in loads.items():
            times_ms[name].append(phone.load_ms(next(addresses)))
    return {name: statistics.median(times[WARM_UP:]) for name, times in times_ms.items()}


def rows(plants: Plants) -> Iterator[Row]:
    small, large = plants.of(SMALL), plants.of(LARGE)
    _make_first_drives_one_offs(large)
    in_large = large.scan_addresses()
    few, many, one_offs = map(_shuffled, (small.scan_addresses(), in_large[ONE_OFFS:], in_large[:ONE_OFFS]))
    with idle_server(small) as small_server, idle_server(large) as large_server:
        for visitor, user in VISITORS.items():
            phone = Phone(large_server, user)
            took_ms = _medians_ms(
                {
                    "small": (Phone(small_server, user), few),
                    "large": (phone, many),
                    "health": (phone, iter(lambda: "/healthz", None)),
                    "one-off": (phone, one_offs),
                }
            )
            work = f"{visitor}, {LARGE:,} drives: {took_ms['large']:.1f} ms"
            one_off = f"{visitor}, a design that the server has not met: {took_ms['one-off']:.1f} ms"
            health = f"`/healthz`: {took_ms['health']:.2f} ms"
            yield at_most(
                1.3, work, f"{SMALL:,} drives: {took_ms['small']:.1f} ms", took_ms["large"] / took_ms["small"]
            )
            yield at_most(8, work, health, took_ms["large"] / took_ms["health"])
            yield at_most(8, one_off, health, took_ms["one-off"] / took_ms["health"])
