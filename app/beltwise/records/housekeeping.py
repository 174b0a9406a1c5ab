"""Tables that the application keeps for itself: settings, one-time keys and the audit trail."""

from datetime import datetime
from enum import StrEnum
from typing import Any

import sqlalchemy as sa
from sqlmodel import Field

from beltwise.records.base import EditableRow, Row, enum_field, json_field


class Setting(EditableRow, table=True):
    __tablename__ = "settings"
    scoped_by = None

    name: str = Field(unique=True)
    value: Any = json_field(default=None)


class Secret(Row, table=True):
    """A setting that is never shown, and never enters the audit trail."""

    __tablename__ = "secrets"
    scoped_by = None
    audited = False

    name: str = Field(unique=True)
    value: str


class WriteKey(Row, table=True):
    """A write that was carried out, with the answer to give if it is sent again."""

    __tablename__ = "write_keys"
    scoped_by = None
    audited = False

    key: str = Field(unique=True)
    fingerprint: str
    answer: Any = json_field(default=None)
    at: datetime = Field(index=True)


class Change(StrEnum):
    CREATED = "created"
    CHANGED = "changed"
    DELETED = "deleted"


class TrailEntry(Row, table=True):
    __tablename__ = "trail"
    __table_args__ = (sa.Index("ix_trail_row", "table_name", "row_id"),)
    scoped_by = None
    audited = False

    at: datetime
    user_id: int | None = Field(default=None, foreign_key="users.id", index=True)
    change: Change = enum_field(Change)
    table_name: str
    row_id: int
    title: str = ""
    # Column name to [before, after].
    columns: dict[str, list[Any]] = json_field(default_factory=dict)
