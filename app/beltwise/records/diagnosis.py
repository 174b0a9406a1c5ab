"""Diagnoses, what was ticked in them, and a plant's own symptoms and causes."""

from datetime import datetime
from enum import StrEnum

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.base import EditableRow, Row, enum_field, json_field
from beltwise.records.register import Drive


class Outcome(StrEnum):
    RULED_OUT = "ruled-out"
    FOUND = "found"
    UNCHECKED = "unchecked"


class Diagnosis(EditableRow, table=True):
    """The search for the cause of one symptom. A drive has at most one open for each symptom."""

    __tablename__ = "diagnoses"
    __table_args__ = (
        sa.Index(
            "uq_diagnoses_open",
            "drive_id",
            "symptom_key",
            unique=True,
            sqlite_where=sa.text("closed_at IS NULL"),
        ),
    )
    scoped_by = "drive_id"

    drive_id: int = Field(foreign_key="drives.id", index=True)
    symptom_key: str = Field(index=True)
    symptom_title: str
    started_at: datetime = Field(index=True)
    started_by: str
    closed_at: datetime | None = None
    closed_by: str = ""
    fix: str = ""
    # False where the search was given up, or the repair is still to come.
    cured: bool = False

    drive: Drive = Relationship()
    ticks: list["DiagnosisTick"] = Relationship(sa_relationship_kwargs={"order_by": "DiagnosisTick.id"})
    follow_ups: list["DiagnosisFollowUp"] = Relationship(sa_relationship_kwargs={"order_by": "DiagnosisFollowUp.id"})

    @property
    def standing_ticks(self) -> dict[str, "DiagnosisTick"]:
        """The tick that counts for each cause that has been checked."""
        return {tick.cause_key: tick for tick in self.ticks if tick.stands and tick.outcome is not Outcome.UNCHECKED}

    @property
    def found(self) -> list["DiagnosisTick"]:
        return [tick for tick in self.standing_ticks.values() if tick.outcome is Outcome.FOUND]


class DiagnosisTick(Row, table=True):
    """What a fitter made of one cause. A change of mind adds a tick, and the earlier one no longer stands."""

    __tablename__ = "diagnosis_ticks"
    scoped_by = "diagnosis_id"
    audited = False

    diagnosis_id: int = Field(default=None, nullable=False, foreign_key="diagnoses.id", index=True)
    cause_key: str
    cause_title: str
    outcome: Outcome = enum_field(Outcome)
    stands: bool = True
    ticked_at: datetime
    ticked_by: str


class DiagnosisFollowUp(Row, table=True):
    """Work that a diagnosis asked for."""

    __tablename__ = "diagnosis_follow_ups"
    scoped_by = "diagnosis_id"
    audited = False

    diagnosis_id: int = Field(default=None, nullable=False, foreign_key="diagnoses.id", index=True)
    job_id: int = Field(foreign_key="jobs.id")
    text: str


class OwnSymptom(EditableRow, table=True):
    __tablename__ = "own_symptoms"
    scoped_by = None

    title: str
    hint: str = ""
    families: list[str] = json_field(default_factory=list)
    archived_at: datetime | None = None

    @property
    def key(self) -> str:
        return f"own-{self.id}"


class OwnCause(EditableRow, table=True):
    """A cause that an admin added, to a built-in symptom or to one of the plant's own."""

    __tablename__ = "own_causes"
    scoped_by = None

    symptom_key: str = Field(index=True)
    title: str
    how_to_check: str
    remedy: str
    clue: str | None = None
    try_first: bool = False
    archived_at: datetime | None = None

    @property
    def key(self) -> str:
        return f"own-{self.id}"
