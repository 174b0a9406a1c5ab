"""Made-up label printings, a few of which have gone out of date."""

from dataclasses import replace
from datetime import timedelta
from itertools import groupby
from random import Random

from sqlmodel import select

from beltwise.demo.tools import BulkDrive, insert_rows, user_name
from beltwise.engineering import DriveSpec, assess
from beltwise.plant import label_facts, labels, printings, specs
from beltwise.plant.context import Plant
from beltwise.plant.label_facts import DriveFacts, LabelFacts
from beltwise.plant.machine_list import MachineFilter
from beltwise.records.accounts import Role
from beltwise.records.base import utc_now
from beltwise.records.labels import Label
from beltwise.records.printings import Printing
from beltwise.records.register import Machine

ORDER = 60

_RETAGGED_SHARE = 0.02
_SCREEN_BEFORE_ITS_REBUILD = DriveSpec(
    belt="B75", belts=3, driver_pulley_mm=140, driven_pulley_mm=280, centres_mm=640, driver_rpm=1450
)


def showcase(plant: Plant) -> None:
    carried = []
    for facts in label_facts.facts_of(plant, label_facts.label_ids_for(plant, MachineFilter())):
        if facts.tag == "SC-2":
            old = _SCREEN_BEFORE_ITS_REBUILD
            facts = replace(facts, drives=(DriveFacts("main", old.belt, old.belts, assess(old).target, False),))
        carried.append(printings.Carried.of(facts, plant.now))
    printings.log_printing(plant, carried, user_name(Role.PLANNER))


def _drive_facts(drive: BulkDrive) -> DriveFacts:
    belt = drive.assessment.belt
    width_mm = specs.ordered_width_mm(drive.width_mm, drive.assessment)
    return DriveFacts("", belt.code if belt else None, drive.belts, drive.assessment.target, False, width_mm)


def bulk(plant: Plant, chance: Random, drives: list[BulkDrive]) -> None:
    labelled = select(Machine.id, Machine.tag, Label.id, Label.code).join(Label)
    label_of = {machine_id: (tag, label_id, code) for machine_id, tag, label_id, code in plant.session.exec(labelled)}
    address_start = labels.address_of(plant, "")
    common = {"printed_at": plant.now - timedelta(days=30), "printed_by": "", "is_latest": True}
    # Later than any row above was stamped, so that none looks edited since.
    reviewed_at = utc_now() + timedelta(seconds=1)
    rows = []
    for machine_id, own in groupby(sorted(drives, key=lambda each: each.machine_id), lambda each: each.machine_id):
        tag, label_id, code = label_of[machine_id]
        is_retagged = chance.random() < _RETAGGED_SHARE
        old_tag = f"OLD-{tag}" if is_retagged else tag
        facts = LabelFacts(
            label_id, code, address_start + code, machine_id, old_tag, drives=tuple(map(_drive_facts, own))
        )
        rows.append(printings.Carried.of(facts, reviewed_at).columns() | common | {"figures_differ": is_retagged})
    insert_rows(plant, Printing, rows)
