"""Installations: each set of belts, from fitting to removal."""

from datetime import date, datetime

from pydantic import Field
from sqlmodel import col, select

from beltwise.api.editing import Changes, changes_to
from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, patch, post
from beltwise.api.shapes import OMITTED, ById, Day, Flag, Given, Id, IdInAddress, Number, Shape, Shown, Whole, Words
from beltwise.plant import changes, installations
from beltwise.plant.access import CREW
from beltwise.plant.context import Plant
from beltwise.records.register import Drive, Installation, RemovalReason


class InstallationFilter(Listing):
    drive_id: IdInAddress = OMITTED
    open: bool = Field(OMITTED, description="Only the belts that are on now, or only those that came off.")


class _Belts(Shape):
    belt: str | None = None
    belts: Whole | None = None
    maker: str | None = None
    modules: list[Whole] | None = None
    used: Flag | None = None
    elongation_pct: Number | None = None
    marks_mm: Number | None = None
    installed_on: Day | None = None
    note: str | None = None


class NewInstallation(Given, _Belts):
    drive_id: Id
    removal_reason: RemovalReason | None = Field(None, description="Why the old belts came off.")
    removal_note: str | None = None
    replaces_id: Id | None = Field(None, description="The installation that you saw: 409 if another has followed it.")
    respecify: Flag = Field(False, description="Also make these the drive's specified belts.")
    stock_set: str | None = Field(None, description="One of the drive's spare sets, to take it from stock.")


class InstallationChanges(Changes, _Belts):
    pass


class InstallationView(Shown):
    collection = "installations"

    id: int
    drive_id: int
    belt: str | None
    belts: int | None
    maker: Words
    modules: list[int]
    used: bool
    elongation_pct: float | None
    marks_mm: float | None
    installed_on: date | None
    installed_by: Words
    note: Words
    removed_on: date | None
    removal_reason: RemovalReason | None
    removal_note: Words
    version: int
    updated_at: datetime


@get("/installations")
def list_installations(plant: Plant, query: InstallationFilter) -> Page[InstallationView]:
    """List installations."""
    wanted = (Installation.drive_id, query.drive_id), (col(Installation.removed_on).is_(None), query.open)
    found = changes.matching(select(Installation), *wanted)
    return listed(plant, query, found, [Installation.updated_at], lambda rows: map(InstallationView.of, rows))


@post("/installations", CREW)
def add_installation(plant: Plant, body: NewInstallation) -> InstallationView:
    """Record new belts on a drive.

    This closes the record of the old belts and raises the run-in jobs. What is left out is as the drive specifies,
    and the date is today.
    """
    fitted = installations.fit_belts(
        plant,
        plant.get(Drive, body.drive_id, "drive_id"),
        body.given(*installations.FIELDS),
        reason=body.removal_reason,
        removal_note=body.removal_note or "",
        replacing_id=body.replaces_id,
        respecify=body.respecify,
        stock_set=body.stock_set,
    )
    return InstallationView.of(fitted)


@get("/installations/<int:id>")
def get_installation(plant: Plant, path: ById) -> InstallationView:
    """Read an installation."""
    return InstallationView.of(plant.get(Installation, path.id))


@patch("/installations/<int:id>", CREW)
def change_installation(plant: Plant, path: ById, body: InstallationChanges) -> InstallationView:
    """Correct the record of the belts that are on a drive."""
    installation = plant.get(Installation, path.id)
    installations.correct_installation(plant, installation, changes_to(InstallationView.of(installation), body))
    return InstallationView.of(installation)
