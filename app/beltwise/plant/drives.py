"""Drives: what each is specified to be. Any part of that may be unknown."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from beltwise.engineering import DriveSpec
from beltwise.engineering.spec import INPUTS
from beltwise.plant import knock_on, specs, validate
from beltwise.plant.access import CREW, PLANNERS
from beltwise.plant.context import Plant, action, expect_version
from beltwise.records.register import DEFAULT_DRIVE_NAME, Drive, Installation, Machine
from beltwise.words import ConflictError, Text

SPECIFIED_INPUTS = tuple(name for name in INPUTS if name not in specs.SET_INPUTS | specs.MOMENTARY_INPUTS)
FIELDS = ("drive", "interval_days", "last_checked_on", *SPECIFIED_INPUTS)
LONGEST_INTERVAL_DAYS = 3650


def checked_columns(plant: Plant, values: Mapping[str, Any], today: date, drive: Drive | None = None) -> dict[str, Any]:
    """The columns of a new drive, or of `drive`, with these `FIELDS` set. None forgets a value."""
    validate.only_fields(values, FIELDS)
    inputs = (specs.specified_values(drive) if drive else {}) | {
        name: value for name, value in values.items() if name in INPUTS
    }
    spec = DriveSpec.from_dict(inputs)
    belt = specs.assess_to_check(plant, spec).belt
    details = spec.to_dict()
    columns = {name: details.pop(name, getattr(spec, name)) for name in specs.COLUMNS}
    columns |= {"details": details, "belt": belt.code if belt else None, "family": belt.family.value if belt else None}
    if "drive" in values:
        name = validate.line("drive", values["drive"], longest=60) or DEFAULT_DRIVE_NAME
        columns |= {"name": name, "name_key": validate.key_of(name)}
    if "interval_days" in values:
        validate.within("interval_days", values["interval_days"], 1, LONGEST_INTERVAL_DAYS)
        columns["interval_days"] = values["interval_days"]
    if "last_checked_on" in values:
        validate.not_in_future("last_checked_on", values["last_checked_on"], today)
        columns["last_checked_on"] = values["last_checked_on"]
    return columns


def _refuse_taken_name(machine: Machine, columns: Mapping[str, Any], own: Drive | None = None) -> None:
    if any(drive is not own and drive.name_key == columns.get("name_key") for drive in machine.drives):
        raise ConflictError("drive", Text("This machine already has a drive called “{name}”.", name=columns["name"]))


def refuse_archived(drive: Drive) -> None:
    if drive.archived_at or drive.machine.archived_at:
        raise ConflictError("drive", Text("This drive is archived. Restore it first."))


def first_installation(drive: Drive) -> Installation:
    """A drive comes into the register with its specified belts on it, fitted at some unknown time."""
    return Installation(drive=drive, **{name: getattr(drive, name) for name in specs.FITTED_INPUTS})


def apply_columns(drive: Drive, columns: Mapping[str, Any]) -> None:
    """Belts that were only assumed from the drive's record follow a correction to it; those someone fitted stay."""
    fitted = drive.installation
    if fitted is not None:
        for name in specs.FITTED_INPUTS:
            assumed = not fitted.installed_by and getattr(fitted, name) == getattr(drive, name)
            counted = name == "belts" and len(fitted.modules) > (columns["belts"] or 0)
            if assumed and not counted:
                setattr(fitted, name, columns[name])
    drive.sqlmodel_update(dict(columns))


@action(CREW)
def add_drive(plant: Plant, machine: Machine, values: Mapping[str, Any]) -> Drive:
    columns = checked_columns(plant, {"drive": "", **values}, plant.today(machine.site))
    _refuse_taken_name(machine, columns)
    drive = plant.add(Drive(machine_id=machine.id, **columns))
    plant.add(first_installation(drive))
    plant.session.expire(machine, ["drives"])
    knock_on.drives_changed(plant, [drive])
    return drive


@action(CREW)
def edit_drive(plant: Plant, drive: Drive, values: Mapping[str, Any], version: int | None = None) -> None:
    """Changes the fields that are given."""
    expect_version(drive, version)
    if values.get("interval_days", drive.interval_days) != drive.interval_days:
        plant.require(PLANNERS)
    columns = checked_columns(plant, values, plant.today(drive.machine.site), drive)
    _refuse_taken_name(drive.machine, columns, drive)
    apply_columns(drive, columns)
    # The belts that are on the drive must still make sense with it.
    specs.assess_drive(plant, drive)
    knock_on.drives_changed(plant, [drive])


@action(PLANNERS)
def set_archived(plant: Plant, drive: Drive, archived: bool) -> None:
    drive.archived_at = (drive.archived_at or plant.now) if archived else None
    knock_on.drives_changed(plant, [drive])
