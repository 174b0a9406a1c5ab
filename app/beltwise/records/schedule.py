"""Jobs, and what decides when they are due: interval rules, running hours and pauses."""

from datetime import date, datetime
from enum import StrEnum

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.accounts import User
from beltwise.records.base import EditableRow, enum_field
from beltwise.records.register import Criticality, Drive, Machine


class JobKind(StrEnum):
    CHECK = "check"
    INSPECTION = "inspection"
    RUN_IN_30_MINUTES = "run-in-30-minutes"
    RUN_IN_24_HOURS = "run-in-24-hours"
    SECOND_STEP = "second-step"
    FOLLOW_UP = "follow-up"
    MANUAL = "manual"


class JobState(StrEnum):
    OPEN = "open"
    # Its machine is stopped until further notice.
    PAUSED = "paused"
    DONE = "done"
    SKIPPED = "skipped"
    # No longer needed: the drive was archived, or its belts were changed.
    CANCELLED = "cancelled"


class FollowUpCause(StrEnum):
    TENSION = "tension"
    ALIGNMENT = "alignment"
    BELTS = "belts"
    GROOVES = "grooves"
    OTHER = "other"


class IntervalUnit(StrEnum):
    DAYS = "days"
    MONTHS = "months"
    HOURS = "hours"


ROUTINE_KINDS = (JobKind.CHECK, JobKind.INSPECTION)
RUN_IN_KINDS = (JobKind.RUN_IN_30_MINUTES, JobKind.RUN_IN_24_HOURS)
UNFINISHED_STATES = (JobState.OPEN, JobState.PAUSED)

_UNFINISHED_ROUTINE = sa.text("kind IN ('check', 'inspection') AND state IN ('open', 'paused')")


class Job(EditableRow, table=True):
    """`due_on` follows from `rule_due_on`, a planner's `moved_to` and the machine's pause. Dates are the site's."""

    __tablename__ = "jobs"
    __table_args__ = (
        sa.Index(
            "uq_jobs_routine",
            "drive_id",
            unique=True,
            sqlite_where=_UNFINISHED_ROUTINE,
        ),
        sa.Index("ix_jobs_state_due_on", "state", "due_on"),
        sa.Index("ix_jobs_drive_id_state", "drive_id", "state"),
    )
    scoped_by = "drive_id"

    drive_id: int = Field(foreign_key="drives.id")
    kind: JobKind = enum_field(JobKind)
    state: JobState = enum_field(JobState, default=JobState.OPEN)
    cause: FollowUpCause | None = enum_field(FollowUpCause, default=None)
    note: str = ""
    assignee_id: int | None = Field(default=None, foreign_key="users.id")

    due_on: date
    # For jobs due within hours: the instant that `rule_due_on` stands for.
    due_at: datetime | None = None
    rule_due_on: date
    moved_to: date | None = None
    # A routine job counts from the last check or fitting, unless the job before it was skipped since.
    counted_from: date | None = None
    after_skip_on: date | None = None
    # The belts that a run-in job is for.
    installation_id: int | None = Field(default=None, foreign_key="installations.id")

    closed_on: date | None = None
    closed_by_id: int | None = Field(default=None, foreign_key="users.id")
    closing_note: str = ""

    drive: Drive = Relationship()
    assignee: User | None = Relationship(sa_relationship_kwargs={"foreign_keys": "Job.assignee_id"})
    closed_by: User | None = Relationship(sa_relationship_kwargs={"foreign_keys": "Job.closed_by_id"})


class IntervalRule(EditableRow, table=True):
    """For one drive, or for every drive of a family and criticality. An empty one of those matches all."""

    __tablename__ = "interval_rules"
    scoped_by = "drive_id"

    drive_id: int | None = Field(default=None, foreign_key="drives.id", unique=True)
    family: str | None = None
    criticality: Criticality | None = enum_field(Criticality, default=None)
    every: int
    unit: IntervalUnit = enum_field(IntervalUnit)
    fixed_from: date | None = None


class MachineUse(EditableRow, table=True):
    """How much a machine runs, and its latest pause."""

    __tablename__ = "machine_uses"
    scoped_by = "machine_id"

    machine_id: int = Field(foreign_key="machines.id", unique=True)
    hours_per_day: float | None = None
    paused_on: date | None = None
    resumes_on: date | None = None
    pause_reason: str = ""

    machine: Machine = Relationship()


class MeterReading(EditableRow, table=True):
    __tablename__ = "meter_readings"
    __table_args__ = (sa.UniqueConstraint("machine_id", "read_on"),)
    scoped_by = "machine_id"

    machine_id: int = Field(foreign_key="machines.id")
    read_on: date
    hours: float
