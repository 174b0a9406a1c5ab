"""How long a search takes, beside the assessment of a single drive."""

import timeit
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from beltwise.engineering import assess
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.search import design

PUMP = Brief(power_kw=7.46, service_factor=1.2, driver_rpm=1160, driven_rpm=600)
BRIEFS = {
    "V-belts: every section, pulley and length": PUMP,
    "V-belts, single and banded, speed within 25 %": replace(PUMP, pulsing=True, speed_tolerance_pct=25),
    "V-belts, when nothing fits": replace(PUMP, max_pulley_mm=100),
    "Flat belts": replace(PUMP, family="flat"),
    "Round belts": replace(PUMP, family="round", power_kw=0.2),
    "Metal belts": replace(PUMP, family="metal", power_kw=0.2),
}
AIM_MS = 200


def best_ms(work: Callable[[], object], number: int = 1) -> float:
    return 1000 * min(timeit.repeat(work, number=number, repeat=5)) / number


def main() -> None:
    one_drive_ms = best_ms(partial(assess, design(PUMP).choices[0].spec), number=100)
    print(f"| Work | Time | Beside assessing one drive ({one_drive_ms:.2f} ms) | Share of the {AIM_MS} ms aim |")
    print("|---|---|---|---|")
    for name, brief in BRIEFS.items():
        took_ms = best_ms(partial(design, brief))
        print(f"| {name} | {took_ms:.0f} ms | {took_ms / one_drive_ms:.0f}× | {took_ms / AIM_MS:.2f} |")


if __name__ == "__main__":
    main()
