"""Made-up drives with idlers, special layouts, faults and a belt from the plant's own catalogue."""

from collections.abc import Sequence
from random import Random
from typing import Any

from beltwise.demo.tools import BulkDrive, acting_as, drive_of
from beltwise.engineering import Family
from beltwise.plant import drives, machines
from beltwise.plant.catalogue.editing import add_belt
from beltwise.plant.context import Plant
from beltwise.plant.findings import listing, storing
from beltwise.records.accounts import Role

ORDER = 60

_OWN_BELT = {
    "belt": "DEMO PA-14",
    "maker": "Demo maker",
    "note": "Made up for the demo. Do not set a real belt by it.",
    "traction_layer": "polyamide",
    "thickness_mm": 2.8,
    "k1_n_mm": 14,
    "nominal_force_n_mm": 36,
    "min_pulley_mm": 125,
    "mass_kg_m2": 3.1,
}
_WITH_IDLER = [
    {"x_mm": 0, "y_mm": 0, "diameter_mm": 140, "role": "driver"},
    {"x_mm": 600, "y_mm": 100, "diameter_mm": 280},
    {"x_mm": 250, "y_mm": -60, "diameter_mm": 140, "role": "idler", "side": "outside"},
]
_FLAT = {"belts": 1, "driver_pulley_mm": 160, "driven_pulley_mm": 315, "centres_mm": 1400, "driver_rpm": 1450}
_DRIVES: dict[tuple[str, str], dict[str, Any]] = {
    ("MX-6", "Paddle mixer"): {"belt": "B74", "belts": 3, "driver_rpm": 1450, "power_kw": 5.5, "pulleys": _WITH_IDLER},
    ("SF-3", "Flour sifter"): {
        **_FLAT,
        "belt": "DEMO PA-14",
        "layout": "crossed",
        "width_mm": 40,
        "elongation_pct": 1.8,
        "power_kw": 5.5,
    },
    ("RM-8", "Roller mill"): {
        **_FLAT,
        "belt": "TF-22",
        "layout": "half-crossed",
        "width_mm": 40,
        "elongation_pct": 0.7,
        "power_kw": 4,
    },
    ("DF-2", "Dust fan"): {**_FLAT, "belt": "S-251H", "width_mm": 30, "power_kw": 4},
    ("BE-9", "Bucket elevator"): {
        "belt": "B59",
        "belts": 2,
        "driver_pulley_mm": 100,
        "driven_pulley_mm": 300,
        "centres_mm": 445,
        "driver_rpm": 1450,
        "power_kw": 4,
        "load": "heavy",
    },
}


def showcase(plant: Plant) -> None:
    with acting_as(plant, Role.PLANNER):
        add_belt(plant, Family.FLAT, _OWN_BELT)
        for (tag, name), values in _DRIVES.items():
            machine = machines.add_machine(plant, {"tag": tag, "name": name, "site": "North works", "area": "Milling"})
            drives.add_drive(plant, machine, values)
        storing.refresh_if_stale(plant)
        reason = "The frame allows no more, and the belts have lasted well."
        listing.accept(plant, drive_of(plant, "CR-1").id, "centres-out-of-range", reason)


def bulk(plant: Plant, _chance: Random, made: Sequence[BulkDrive]) -> None:
    storing.store(plant, {drive.id: drive.assessment.findings for drive in made})
    storing.mark_fresh(plant)
