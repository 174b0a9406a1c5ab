"""Drives, with the columns that import and export use and every other engineering input."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from typing import Any

from pydantic import ConfigDict, Field

from beltwise.api.editing import Changes, changes_to
from beltwise.api.inputs import model_of_inputs
from beltwise.api.paging import Page, listed
from beltwise.api.routes.machines import MachineFilter, Placed
from beltwise.api.routing import get, patch, post
from beltwise.api.shapes import OMITTED, ById, Day, Flag, Given, IdInAddress, Name, Number, Shown, Whole
from beltwise.engineering import Family
from beltwise.engineering.spec import DEFAULTS
from beltwise.exchange.drive_columns import MACHINE_COLUMNS, SET_COLUMNS, row_of
from beltwise.plant import changes, drives, installations, labels, machines, specs, validate
from beltwise.plant.access import CREW
from beltwise.plant.context import Plant
from beltwise.records.register import Drive, Machine
from beltwise.words import ConflictError, Text

_PUMP: dict[str, Any] = {"belt": "B59", "belts": 4, "driver_pulley_mm": 137, "driven_pulley_mm": 265, "centres_mm": 450}
_Inputs: Any = model_of_inputs(drives.SPECIFIED_INPUTS)


class DriveFilter(MachineFilter):
    machine_id: IdInAddress = OMITTED


class _Columns(_Inputs, Placed):  # type: ignore[misc]
    drive: str | None = Field(None, description="The drive's name on its machine: `main` by default.")
    maker: str | None = None
    modules: list[Whole] | None = None
    installed_on: Day | None = None
    last_checked_on: Day | None = None
    interval_days: Whole | None = None


class NewDrive(Given, _Columns):
    model_config = ConfigDict(json_schema_extra={"examples": [{"tag": "P-101", **_PUMP, "driver_rpm": 1160}]})

    tag: Name = Field(description="The machine's. A new machine is created.")


class SpecifiedBelts(Given):
    """What the drive should have on it, which may differ from what was fitted."""

    belt: str | None = None
    belts: Whole | None = None
    elongation_pct: Number | None = None
    marks_mm: Number | None = None


class DriveChanges(Changes, _Columns):
    tag: Name = OMITTED
    specified: SpecifiedBelts = OMITTED
    archived: Flag = Field(OMITTED, description="The drive alone. Its machine is archived separately.")


class DriveView(Shown, _Inputs):  # type: ignore[misc]
    """`belt`, `belts`, `maker`, `modules`, `elongation_pct`, `marks_mm` and `installed_on` are of the belts on it."""

    collection = "drives"

    id: int
    machine_id: int
    tag: str
    name: str | None
    site: str
    area: str | None
    code: str | None = Field(description="The code on its machine's label.")
    drive: str
    family: Family | None
    installation_id: int
    maker: str | None
    modules: list[int] | None
    installed_on: date | None
    last_checked_on: date | None
    interval_days: int | None
    specified: SpecifiedBelts
    archived: bool = Field(description="Whether it or its machine is.")
    version: int
    updated_at: datetime


def _view(drive: Drive, code: str | None, version: int) -> DriveView:
    fitted, machine = drive.installation, drive.machine
    assert fitted is not None
    inputs = {name: DEFAULTS[name] for name in drives.SPECIFIED_INPUTS} | drive.details
    return DriveView.of(
        drive,
        **inputs | row_of(machine, drive),
        code=code,
        installation_id=fitted.id,
        specified={name: getattr(drive, name) for name in specs.FITTED_INPUTS},
        archived=bool(drive.archived_at or machine.archived_at),
        version=version,
        updated_at=max(drive.updated_at, fitted.updated_at, changes.machine_updated_at(machine)),
    )


def _shown(plant: Plant, rows: Sequence[Drive]) -> list[DriveView]:
    codes = labels.first_codes(plant, [drive.machine_id for drive in rows])
    versions = changes.drive_versions(plant, rows)
    return [_view(drive, codes.get(drive.machine_id), versions[drive.id]) for drive in rows]


def _only(values: Mapping[str, Any], names: Sequence[str]) -> dict[str, Any]:
    return {name: values[name] for name in names if name in values}


def _machine_for(plant: Plant, values: Mapping[str, Any]) -> Machine:
    machine = machines.find_machine(plant, values["tag"])
    if machine is None:
        return machines.add_machine(plant, values)
    known = row_of(machine, None)
    for name, value in values.items():
        if value and validate.key_of(value) != validate.key_of(known[name] or ""):
            message = Text("{tag} is in the register with another value here. Leave this out.", tag=machine.tag)
            raise ConflictError(name, message)
    return machine


def _describe_set(plant: Plant, drive: Drive, values: Mapping[str, Any]) -> None:
    if drive.installation and (described := _only(values, SET_COLUMNS)):
        installations.correct_installation(plant, drive.installation, described)


@get("/drives")
def list_drives(plant: Plant, query: DriveFilter) -> Page[DriveView]:
    """List drives.

    For `updated_since`, a change to a drive's belts, machine, area or site counts as a change to the drive.
    """
    wanted = [*query.places(), (Drive.machine_id, query.machine_id), (changes.DRIVE_IS_ARCHIVED, query.archived)]
    found = changes.matching(changes.drives(), *wanted)
    return listed(plant, query, found, changes.DRIVE_STAMPS, lambda rows: _shown(plant, rows))


@post("/drives", CREW)
def add_drive(plant: Plant, body: NewDrive) -> DriveView:
    """Add a drive, and its machine if the tag is new."""
    values = body.given()
    drive = drives.add_drive(plant, _machine_for(plant, _only(values, MACHINE_COLUMNS)), _only(values, drives.FIELDS))
    _describe_set(plant, drive, values)
    return _shown(plant, [drive])[0]


@get("/drives/<int:id>")
def get_drive(plant: Plant, path: ById) -> DriveView:
    """Read a drive."""
    return _shown(plant, [plant.get(Drive, path.id)])[0]


@patch("/drives/<int:id>", CREW)
def change_drive(plant: Plant, path: ById, body: DriveChanges) -> DriveView:
    """Correct, archive or restore a drive.

    Null forgets a value. New belts are an installation, not a change. Only planners and admins may change the
    machine's fields, `interval_days` and `archived`.
    """
    drive = plant.get(Drive, path.id)
    values = changes_to(get_drive(plant, path), body)
    if "archived" in values:
        drives.set_archived(plant, drive, values["archived"])
    if of_machine := _only(values, MACHINE_COLUMNS):
        machines.edit_machine(plant, drive.machine, of_machine)
    if of_drive := values.get("specified", {}) | _only(values, drives.FIELDS):
        drives.edit_drive(plant, drive, of_drive)
    for name in _only(values, specs.FITTED_INPUTS):
        if row_of(drive.machine, drive)[name] != getattr(drive, name):
            message = Text("The fitted belts say otherwise. Add or correct an installation, or change “specified”.")
            raise ConflictError(name, message)
    _describe_set(plant, drive, values)
    return get_drive(plant, path)
