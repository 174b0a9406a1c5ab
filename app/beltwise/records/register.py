"""Site → area → machine → drive → installation."""

from datetime import date, datetime
from enum import StrEnum
from typing import Any, Optional

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.base import EditableRow, enum_field, json_field

DEFAULT_DRIVE_NAME = "main"


class Criticality(StrEnum):
    CRITICAL = "critical"
    NORMAL = "normal"
    LOW = "low"


class RemovalReason(StrEnum):
    WORN = "worn"
    BROKEN = "broken"
    CRACKED = "cracked"
    SLIPPING = "slipping"
    STRETCHED = "stretched"
    CONTAMINATED = "contaminated"
    PLANNED = "planned"
    REDESIGNED = "redesigned"
    OTHER = "other"


class Site(EditableRow, table=True):
    __tablename__ = "sites"
    scoped_by = "id"

    name: str
    name_key: str = Field(unique=True)
    time_zone: str


class Area(EditableRow, table=True):
    __tablename__ = "areas"
    __table_args__ = (sa.UniqueConstraint("site_id", "name_key"),)
    scoped_by = "site_id"

    site_id: int = Field(foreign_key="sites.id")
    name: str
    name_key: str

    site: Site = Relationship()

    @property
    def full_name(self) -> str:
        return f"{self.site.name} · {self.name}"


class Machine(EditableRow, table=True):
    __tablename__ = "machines"
    scoped_by = "site_id"

    site_id: int = Field(foreign_key="sites.id", index=True)
    area_id: int | None = Field(default=None, foreign_key="areas.id", index=True)
    tag: str
    # The two databases fold letter case differently, so it is folded before they see it.
    tag_key: str = Field(unique=True)
    name: str = ""
    name_key: str = ""
    criticality: Criticality = enum_field(Criticality, default=Criticality.NORMAL)
    walk_order: int | None = None
    note: str = ""
    archived_at: datetime | None = None

    site: Site = Relationship()
    area: Area | None = Relationship()
    drives: list["Drive"] = Relationship(back_populates="machine", sa_relationship_kwargs={"order_by": "Drive.id"})

    @property
    def place(self) -> str:
        return f"{self.site.name} · {self.area.name}" if self.area else self.site.name

    @property
    def active_drives(self) -> list["Drive"]:
        return [drive for drive in self.drives if drive.archived_at is None]


class Drive(EditableRow, table=True):
    """The drive as specified. The belts that are on it now are its open installation."""

    __tablename__ = "drives"
    __table_args__ = (sa.UniqueConstraint("machine_id", "name_key"),)
    scoped_by = "machine_id"

    machine_id: int = Field(foreign_key="machines.id")
    name: str = DEFAULT_DRIVE_NAME
    name_key: str = DEFAULT_DRIVE_NAME
    belt: str | None = Field(default=None, index=True)
    family: str | None = None
    belts: int | None = None
    driver_pulley_mm: float | None = None
    driven_pulley_mm: float | None = None
    centres_mm: float | None = None
    driver_rpm: float | None = None
    power_kw: float | None = None
    width_mm: float | None = None
    thickness_mm: float | None = None
    alloy: str | None = None
    elongation_pct: float | None = None
    marks_mm: float | None = None
    # The rest of the engineering inputs (duty, the maker's target, the list of pulleys), by name.
    details: dict[str, Any] = json_field(default_factory=dict)
    interval_days: int | None = None
    last_checked_on: date | None = None
    archived_at: datetime | None = None

    machine: Machine = Relationship(back_populates="drives")
    installation: Optional["Installation"] = Relationship(
        sa_relationship_kwargs={
            "primaryjoin": "and_(Drive.id == Installation.drive_id, Installation.removed_on.is_(None))",
            "viewonly": True,
            "uselist": False,
        }
    )

    @property
    def title(self) -> str:
        return self.machine.tag if self.name_key == DEFAULT_DRIVE_NAME else f"{self.machine.tag} · {self.name}"


class Installation(EditableRow, table=True):
    """One set of belts, from fitting to removal. Every drive has exactly one that is open."""

    __tablename__ = "installations"
    __table_args__ = (
        sa.Index(
            "uq_installations_open",
            "drive_id",
            unique=True,
            sqlite_where=sa.text("removed_on IS NULL"),
        ),
    )
    scoped_by = "drive_id"

    drive_id: int = Field(foreign_key="drives.id", index=True)
    belt: str | None = None
    belts: int | None = None
    maker: str = ""
    modules: list[int] = json_field(default_factory=list)
    used: bool = False
    elongation_pct: float | None = None
    marks_mm: float | None = None
    installed_on: date | None = None
    # Set only for a fitting recorded as it happened; belts that came with the drive's record have neither.
    installed_at: datetime | None = None
    installed_by: str = ""
    note: str = ""
    removed_on: date | None = None
    removed_at: datetime | None = None
    removal_reason: RemovalReason | None = enum_field(RemovalReason, default=None)
    removal_note: str = ""

    drive: Drive = Relationship()
