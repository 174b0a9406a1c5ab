"""Guided fittings and the steps saved in them."""

from datetime import datetime
from enum import StrEnum
from typing import Any

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.base import EditableRow, Row, enum_field, json_field
from beltwise.records.checks import Reading
from beltwise.records.register import Drive, Installation


class FittingState(StrEnum):
    OPEN = "open"
    FINISHED = "finished"
    ABANDONED = "abandoned"


class Fitting(EditableRow, table=True):
    """One run through a checklist. A drive has at most one that is open."""

    __tablename__ = "fittings"
    __table_args__ = (
        sa.Index(
            "uq_fittings_open",
            "drive_id",
            unique=True,
            sqlite_where=sa.text("closed_at IS NULL"),
        ),
    )
    scoped_by = "drive_id"
    # The two snapshots are long, and would drown the audit trail.
    secret_columns = frozenset({"checklist", "spec"})

    drive_id: int = Field(foreign_key="drives.id", index=True)
    checklist_id: str
    title: str
    # The checklist as it stood, so that an upgrade changes neither a half-done fitting nor an old report.
    checklist: dict[str, Any] = json_field()
    state: FittingState = enum_field(FittingState, default=FittingState.OPEN)
    started_at: datetime = Field(index=True)
    started_by: str
    closed_at: datetime | None = None
    closed_by: str = ""
    closing_note: str = ""
    # The drive as it stood when the fitting was finished.
    spec: dict[str, Any] | None = json_field(default=None)
    installation_id: int | None = Field(default=None, foreign_key="installations.id")
    reading_id: int | None = Field(default=None, foreign_key="readings.id")

    drive: Drive = Relationship()
    installation: Installation | None = Relationship()
    reading: Reading | None = Relationship()
    entries: list["FittingEntry"] = Relationship(sa_relationship_kwargs={"order_by": "FittingEntry.id"})


class FittingEntry(Row, table=True):
    """One saving of one step. Saving a step again adds an entry, and the latest counts."""

    __tablename__ = "fitting_entries"
    scoped_by = "fitting_id"
    audited = False

    fitting_id: int = Field(default=None, nullable=False, foreign_key="fittings.id", index=True)
    step_id: str
    answers: dict[str, Any] = json_field(default_factory=dict)
    locked_out: bool = False
    note: str = ""
    done_at: datetime
    done_by: str
