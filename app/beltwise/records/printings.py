"""What each label carried when it was printed, the jobs that print them, and the plant's own label sheets."""

from datetime import datetime
from enum import StrEnum
from typing import Any

import sqlalchemy as sa
from sqlmodel import Field

from beltwise.records.base import EditableRow, Row, enum_field, json_field


class Printing(Row, table=True):
    __tablename__ = "printings"
    __table_args__ = (sa.Index("ix_printings_latest", "is_latest", "reviewed_at"),)
    scoped_by = "label_id"
    audited = False

    label_id: int = Field(foreign_key="labels.id", index=True)
    printed_at: datetime
    printed_by: str = ""
    address: str
    # The target in the words that were printed; empty where it was left off.
    target: str = ""
    # The tag, belts and targets as plain values, which compare alike in any language and units.
    figures: dict[str, Any] = json_field(default_factory=dict)
    is_latest: bool = True
    # When the figures were last compared with the machine's, and whether they differed then.
    reviewed_at: datetime
    figures_differ: bool = False


class PrintState(StrEnum):
    WAITING = "waiting"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"


class PrintJob(Row, table=True):
    __tablename__ = "print_jobs"
    scoped_by = None
    audited = False

    user_id: int | None = Field(default=None, foreign_key="users.id", index=True)
    created_at: datetime
    label_ids: list[int] = json_field(default_factory=list)
    # The sheet, format, language and so on: all that another server needs to make the same file.
    options: dict[str, Any] = json_field(default_factory=dict)
    state: PrintState = enum_field(PrintState, default=PrintState.WAITING)
    # Counts the servers that have taken the job. Only the last of them may finish it.
    attempt: int = 0
    heard_at: datetime
    percent: int = 0
    # Why it failed, or what to know about the file, in its owner's language.
    messages: list[str] = json_field(default_factory=list)
    file_format: str = ""


class PrintFile(Row, table=True):
    """Apart from its job, so that asking for progress never loads it."""

    __tablename__ = "print_files"
    scoped_by = None
    audited = False

    job_id: int = Field(foreign_key="print_jobs.id", unique=True)
    data: bytes


class CustomSheet(EditableRow, table=True):
    __tablename__ = "custom_sheets"
    scoped_by = None

    name: str
    name_key: str = Field(unique=True)
    sizes: dict[str, Any] = json_field(default_factory=dict)
