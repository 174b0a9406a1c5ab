"""The made-up plant's users, machines and drives."""

import csv
import secrets
from datetime import timedelta
from random import Random
from typing import Any

from sqlmodel import col, select

from beltwise.demo.tools import BulkDrive, insert_rows, user_name
from beltwise.engineering import DriveSpec, assess
from beltwise.engineering.spec import INPUTS
from beltwise.plant import accounts, drives, installations, labels, machines, places
from beltwise.plant.context import Plant
from beltwise.records.accounts import Role
from beltwise.records.base import Row
from beltwise.records.labels import Label
from beltwise.records.register import Criticality, Drive, Installation, Machine, RemovalReason
from beltwise.resources import SEED

ORDER = 0
DRIVES_A_SITE = 2500
DRIVES_AN_AREA = 50
_MAKERS = ("Maker A", "Maker B", "Maker C")


def _seed_rows() -> list[dict[str, str]]:
    with (SEED / "demo" / "drives.csv").open(encoding="utf-8", newline="") as source:
        return list(csv.DictReader(source))


def _inputs(row: dict[str, str]) -> dict[str, Any]:
    return {name: INPUTS[name].parse(name, row[name]) for name in drives.SPECIFIED_INPUTS if row.get(name)}


def _add_showcase_drive(plant: Plant, machine: Machine, row: dict[str, str], sets_before: int) -> None:
    today = plant.today(machine.site)
    values = _inputs(row) | {"drive": row["drive"], "interval_days": int(row["interval_days"] or 0) or None}
    drive = drives.add_drive(plant, machine, values)
    if not row["installed_days_ago"] or drive.installation is None:
        return
    fitted = {"maker": row["maker"], "modules": [int(module) for module in row["modules"].split()]}
    days_ago = [int(row["installed_days_ago"]) + 170 * before * (before + 1) for before in range(sets_before, -1, -1)]
    first, *later = (fitted | {"installed_on": today - timedelta(days=days)} for days in days_ago)
    installations.correct_installation(plant, drive.installation, first)
    for reason, belts in zip((RemovalReason.WORN, RemovalReason.SLIPPING), later, strict=False):
        installations.fit_belts(plant, drive, belts, reason=reason)
    if row["checked_days_ago"]:
        drives.edit_drive(plant, drive, {"last_checked_on": today - timedelta(days=int(row["checked_days_ago"]))})


def showcase(plant: Plant) -> None:
    for role in Role:
        accounts.add_user(plant, user_name(role), role, secrets.token_urlsafe())
    for place, row in enumerate(_seed_rows(), 1):
        described = {name: row[name] for name in ("tag", "name", "site", "area", "criticality")}
        machine = machines.find_machine(plant, row["tag"]) or machines.add_machine(
            plant, described | {"walk_order": place * 10}
        )
        if row["drive"]:
            _add_showcase_drive(plant, machine, row, sets_before=2 if row["criticality"] == "critical" else place % 2)


def _inserted_ids(plant: Plant, table: type[Row], rows: list[dict[str, Any]]) -> list[int]:
    insert_rows(plant, table, rows)
    return plant.all(select(table.id).order_by(col(table.id).desc()).limit(len(rows)))[::-1]


def _bulk_machines(plant: Plant, chance: Random, names: list[str]) -> list[dict[str, Any]]:
    rows = []
    for number, name in enumerate(names):
        if number % DRIVES_AN_AREA == 0:
            site = places.site_named(plant, f"Made-up works {number // DRIVES_A_SITE + 1}")
            area = places.area_named(plant, site, f"Line {number // DRIVES_AN_AREA + 1:03}")
        columns = machines.checked_columns({"tag": f"D-{number + 1:05}", "name": f"{name} (made up)"})
        criticality = chance.choices(list(Criticality), weights=(1, 7, 2))[0]
        rows.append(columns | {"site_id": site.id, "area_id": area and area.id, "criticality": criticality})
    for row, machine_id in zip(rows, _inserted_ids(plant, Machine, rows), strict=True):
        row["id"] = machine_id
    codes = zip(labels.unused_codes(plant, len(rows)), rows, strict=True)
    insert_rows(plant, Label, ({"code": code, "machine_id": row["id"], "created_at": plant.now} for code, row in codes))
    return rows


def bulk_register(plant: Plant, chance: Random, count: int) -> list[BulkDrive]:
    """Machines with one drive each, of the showcase's designs, with one set of belts behind them."""
    today = plant.today()
    designs = [
        (row["name"], drives.checked_columns(plant, _inputs(row), today), assess(DriveSpec.from_dict(_inputs(row))))
        for row in _seed_rows()
        if row["installed_days_ago"]
    ]
    chosen = [designs[number % len(designs)] for number in range(count)]
    machine_rows = _bulk_machines(plant, chance, [name for name, _columns, _assessment in chosen])
    drive_rows: list[dict[str, Any]] = [
        columns | {"machine_id": machine["id"], "last_checked_on": today - timedelta(days=chance.randrange(1, 100))}
        for (_name, columns, _assessment), machine in zip(chosen, machine_rows, strict=True)
    ]
    drive_ids = _inserted_ids(plant, Drive, drive_rows)
    removed: list[dict[str, Any]] = []
    fitted: list[dict[str, Any]] = []
    for drive_id, drive in zip(drive_ids, drive_rows, strict=True):
        belts = {name: drive[name] for name in ("belt", "belts", "elongation_pct")} | {"drive_id": drive_id}
        changed_on = today - timedelta(days=chance.randrange(400, 1500))
        fitted.append(belts | {"maker": chance.choice(_MAKERS), "installed_on": changed_on})
        life = {"installed_on": changed_on - timedelta(days=chance.randrange(60, 1200)), "removed_on": changed_on}
        reason = chance.choice(list(RemovalReason))
        removed.append(belts | life | {"maker": chance.choice(_MAKERS), "removal_reason": reason})
    insert_rows(plant, Installation, removed)
    return [
        BulkDrive(
            id=belts["drive_id"],
            machine_id=machine["id"],
            site_id=machine["site_id"],
            installation_id=installation_id,
            installed_on=belts["installed_on"],
            last_checked_on=drive["last_checked_on"],
            belts=belts["belts"],
            width_mm=drive["width_mm"],
            assessment=design[2],
        )
        for installation_id, belts, drive, machine, design in zip(
            _inserted_ids(plant, Installation, fitted), fitted, drive_rows, machine_rows, chosen, strict=True
        )
    ]
