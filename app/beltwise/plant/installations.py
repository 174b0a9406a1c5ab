"""Installations: which belts went on a drive and when, and why they came off."""

from collections.abc import Mapping
from datetime import date, datetime
from typing import Any
from zoneinfo import ZoneInfo

from sqlalchemy.orm.attributes import set_committed_value
from sqlmodel import col, select

from beltwise.plant import drives, knock_on, specs, stock, validate
from beltwise.plant.access import CREW
from beltwise.plant.context import Plant, action, expect_version
from beltwise.plant.paging import Page, paged
from beltwise.records.register import Drive, Installation, RemovalReason
from beltwise.words import ConflictError, InputError, Text, format_date

_INPUTS = (*specs.FITTED_INPUTS, "modules", "used")
FIELDS = (*_INPUTS, "maker", "installed_on", "note")
REMOVAL_REASONS = {
    RemovalReason.WORN: Text("Worn"),
    RemovalReason.BROKEN: Text("Broken"),
    RemovalReason.CRACKED: Text("Cracked"),
    RemovalReason.SLIPPING: Text("Slipping or glazed"),
    RemovalReason.STRETCHED: Text("Stretched past the take-up"),
    RemovalReason.CONTAMINATED: Text("Damaged by oil, chemicals or heat"),
    RemovalReason.PLANNED: Text("Planned change"),
    RemovalReason.REDESIGNED: Text("Drive changed"),
    RemovalReason.OTHER: Text("Other reason"),
}


def checked_columns(plant: Plant, drive: Drive, values: Mapping[str, Any], today: date) -> dict[str, Any]:
    """The columns of an installation with these `FIELDS`. What is not given is as the drive specifies."""
    validate.only_fields(values, FIELDS)
    given = {name: values.get(name) or None for name in ("belt", "modules")}
    spec = specs.with_belts(drive, {name: values.get(name) for name in _INPUTS} | given)
    belt = specs.assess_to_check(plant, spec).belt
    if belt is not None and belt.code == drive.belt != spec.belt:
        return checked_columns(plant, drive, {**values, "belt": belt.code}, today)
    if spec.belts is not None and len(spec.modules) > spec.belts:
        raise InputError(
            "modules",
            Text(
                "There are more modules ({modules}) than belts ({belts}).", modules=len(spec.modules), belts=spec.belts
            ),
        )
    validate.not_in_future("installed_on", values.get("installed_on"), today)
    return {name: getattr(spec, name) for name in _INPUTS} | {
        "belt": belt.code if belt else None,
        "modules": list(spec.modules),
        "maker": validate.line("maker", values.get("maker"), longest=60),
        "installed_on": values.get("installed_on"),
        "note": validate.note("note", values.get("note")),
    }


def values_of(installation: Installation) -> dict[str, Any]:
    return {name: getattr(installation, name) for name in FIELDS}


def _refuse_before(day: date | None, earlier: Installation | None) -> None:
    if day and earlier and earlier.installed_on and day < earlier.installed_on:
        raise InputError(
            "installed_on",
            Text("The belts before these were fitted later, on {date}.", date=format_date(earlier.installed_on)),
        )


@action(CREW)
def fit_belts(
    plant: Plant,
    drive: Drive,
    values: Mapping[str, Any],
    *,
    reason: RemovalReason | None = None,
    removal_note: str = "",
    replacing_id: int | None = None,
    respecify: bool = False,
    at: datetime | None = None,
    stock_set: str | None = None,
) -> Installation:
    """Closes the open installation and opens the next, dated today unless `installed_on` is given.

    `replacing_id` is the installation that the person saw. `respecify` makes these the drive's specified belts.
    `at` is when a fitting was finished, for one that arrives late from a phone. `stock_set` is the token of a set on
    offer: it leaves the stock, and supplies the belt, maker and modules.
    """
    drives.refuse_archived(drive)
    if stock_set:
        taken = stock.take_set(plant, drive, stock_set)
        known = {"belt": taken.belt, "maker": taken.maker, "modules": taken.modules}
        values = {**values, **{name: value for name, value in known.items() if value}, "used": taken.used}
    today = plant.today(drive.machine.site)
    at = min(at or plant.now, plant.now)
    finished_on = at.astimezone(ZoneInfo(drive.machine.site.time_zone)).date()
    dated = {**values, "installed_on": values.get("installed_on") or finished_on}
    columns = checked_columns(plant, drive, dated, today)
    if columns["belt"] is None:
        raise InputError("belt", Text("Say which belt was fitted."))
    at = at if columns["installed_on"] == finished_on else None
    if (old := drive.installation) is not None:
        arrives_late = at is not None and old.installed_at is not None and at < old.installed_at
        if arrives_late or replacing_id not in (None, old.id):
            raise ConflictError("", Text("Someone else has just recorded new belts on this drive. Look at it again."))
        _refuse_before(columns["installed_on"], old)
        old.removal_note = validate.note("removal_note", removal_note)
        old.removed_on, old.removed_at, old.removal_reason = columns["installed_on"], at, reason
        plant.session.flush()
    if respecify or drive.belt is None:
        spec = specs.with_belts(drive, {name: columns[name] for name in specs.FITTED_INPUTS})
        drive.sqlmodel_update(drives.checked_columns(plant, spec.to_dict(), today))
    installation = plant.add(Installation(drive_id=drive.id, installed_at=at, installed_by=plant.actor.name, **columns))
    set_committed_value(drive, "installation", installation)
    knock_on.belts_fitted(plant, drive, installation)
    return installation


@action(CREW)
def correct_installation(
    plant: Plant, installation: Installation, values: Mapping[str, Any], version: int | None = None
) -> None:
    """Fills in or corrects the record of the belts that are on the drive. The audit trail keeps what it said."""
    expect_version(installation, version)
    if installation.removed_on is not None:
        raise ConflictError("", Text("These belts have been replaced, so their record is closed."))
    drive = installation.drive
    columns = checked_columns(plant, drive, values_of(installation) | dict(values), plant.today(drive.machine.site))
    if columns["installed_on"] != installation.installed_on:
        earlier = select(Installation).where(Installation.drive_id == drive.id, Installation.id < installation.id)
        previous = plant.first(earlier.order_by(col(Installation.id).desc()))
        _refuse_before(columns["installed_on"], previous)
        if previous and previous.removed_on == installation.installed_on and columns["installed_on"]:
            previous.removed_on, previous.removed_at = columns["installed_on"], None
        installation.installed_at = None
    installation.sqlmodel_update(columns)
    knock_on.drives_changed(plant, [drive])


def history(plant: Plant, drive: Drive, page: int = 1) -> Page[Installation]:
    """Newest first."""
    query = select(Installation).where(Installation.drive_id == drive.id)
    return paged(plant, query.order_by(col(Installation.id).desc()), page, size=20)
