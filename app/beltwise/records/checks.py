"""Readings, and the photos taken with them. A wrong reading is corrected by a new one, never overwritten."""

from datetime import date, datetime
from enum import StrEnum

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.base import Row, enum_field, json_field
from beltwise.records.register import Drive, Installation


class BeltCondition(StrEnum):
    GOOD = "good"
    WORN = "worn"
    GLAZED = "glazed"
    OILY = "oily"
    DAMAGED = "damaged"


class GrooveCondition(StrEnum):
    GOOD = "good"
    DIRTY = "dirty"
    WORN = "worn"
    DAMAGED = "damaged"


class Reading(Row, table=True):
    """One check of a drive. Values, means and the target are in the method's unit: N, Hz or mm."""

    __tablename__ = "readings"
    __table_args__ = (
        sa.Index(None, "drive_id", "standing", "taken_at"),
        # Covers the plant-wide report of what was found in band.
        sa.Index(None, "taken_at", "standing", "found_verdict", "drive_id"),
    )
    scoped_by = "drive_id"
    # Each reading already says who, when and what it replaces.
    audited = False

    drive_id: int = Field(foreign_key="drives.id")
    installation_id: int = Field(foreign_key="installations.id", index=True)
    key: str = Field(unique=True)
    taken_at: datetime
    received_at: datetime = Field(index=True)
    taken_by: str = ""
    user_id: int | None = Field(default=None, foreign_key="users.id")
    corrects_id: int | None = Field(default=None, foreign_key="readings.id", unique=True)
    # False once it has been corrected, and on an entry that only withdraws another. Count only those that stand.
    standing: bool = True
    # The drive's `last_checked_on` before this reading, which comes back if the reading is withdrawn.
    prior_checked_on: date | None = None

    # "force", "frequency" or "marks"; None for an inspection in which no tension was measured.
    method: str | None = None
    as_found: list[float] = json_field(default_factory=list)
    as_left: list[float] = json_field(default_factory=list)
    found_mean: float | None = None
    left_mean: float | None = None

    target_low: float | None = None
    target_high: float | None = None
    target_set: float | None = None
    target_is_estimate: bool = False
    deflection_mm: float | None = None
    slack_marks_mm: float | None = None
    # "slack", "good" or "tight"; None without values, or without a target.
    found_verdict: str | None = None
    left_verdict: str | None = None
    # The belts differed widely when the fitter left.
    uneven: bool = False
    # A value was queried as a likely slip, and confirmed.
    unusual: bool = False

    offset_mm: float | None = None
    offset_over_mm: float | None = None
    alignment_deg: float | None = None
    belt_condition: BeltCondition | None = enum_field(BeltCondition, default=None)
    groove_condition: GrooveCondition | None = enum_field(GrooveCondition, default=None)
    note: str = ""

    drive: Drive = Relationship()
    installation: Installation = Relationship()

    @property
    def is_withdrawal(self) -> bool:
        """Every other entry holds something that was measured or seen."""
        return all(part is None for part in (self.method, self.offset_mm, self.belt_condition, self.groove_condition))

    @property
    def verdict(self) -> str | None:
        """How the belts were when the fitter left."""
        return self.left_verdict if self.as_left else self.found_verdict

    @property
    def mean(self) -> float | None:
        """The mean when the fitter left."""
        return self.left_mean if self.as_left else self.found_mean


class Photo(Row, table=True):
    __tablename__ = "photos"
    scoped_by = "reading_id"
    audited = False

    reading_id: int = Field(foreign_key="readings.id", index=True)
    user_id: int | None = Field(default=None, foreign_key="users.id")
    jpeg: bytes
    thumbnail: bytes
    # A removed photo keeps its row, without the picture.
    removed_at: datetime | None = None
    removed_by: str = ""
