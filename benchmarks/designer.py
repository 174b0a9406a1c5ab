"""How long a search takes, beside the assessment of a single drive."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from beltwise.engineering import assess
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.search import design
from benchmarks.plants import Plants
from benchmarks.timing import FIRST_PAGE_MS, Row, best_s

TITLE = "The designer"
PUMP = Brief(power_kw=7.46, service_factor=1.2, driver_rpm=1160, driven_rpm=600)
BRIEFS = {
    "V-belts, every section, pulley and length": PUMP,
    "V-belts, single and banded, speed within 25 %": replace(PUMP, pulsing=True, speed_tolerance_pct=25),
    "V-belts, when nothing fits": replace(PUMP, max_pulley_mm=100),
    "Flat belts": replace(PUMP, family="flat"),
    "Round belts": replace(PUMP, family="round", power_kw=0.2),
    "Metal belts": replace(PUMP, family="metal", power_kw=0.2),
}


def rows(_plants: Plants) -> Iterator[Row]:
    one_drive_ms = 1000 * best_s(partial(assess, design(PUMP).choices[0].spec), number=100)
    for name, brief in BRIEFS.items():
        took_ms = 1000 * best_s(partial(design, brief))
        yield Row(
            f"{name}: {took_ms:.0f} ms",
            f"assessing one drive: {one_drive_ms:.2f} ms",
            f"{took_ms / one_drive_ms:.0f}×",
            f"within {FIRST_PAGE_MS} ms",
            took_ms <= FIRST_PAGE_MS,
        )
