"""Files on their way in. They live in the database, so that any server can carry on with one."""

from datetime import datetime
from enum import StrEnum
from typing import Any

from sqlmodel import Field

from beltwise.records.base import Row, enum_field, json_field


class UploadState(StrEnum):
    MAPPING = "mapping"
    CHECKING = "checking"
    CHECKED = "checked"
    SAVING = "saving"
    SAVED = "saved"


class Upload(Row, table=True):
    """Only the user who sent it sees it."""

    __tablename__ = "uploads"
    scoped_by = None
    audited = False

    user_id: int | None = Field(default=None, foreign_key="users.id")
    kind: str
    file_name: str
    state: UploadState = enum_field(UploadState, default=UploadState.MAPPING)
    choices: dict[str, Any] = json_field(default_factory=dict)
    # Counts each start of the work, so that one that was given up cannot write over a later one.
    attempt: int = 0
    percent_done: int = 0
    heard_from_at: datetime
    fault: str = ""
    good_rows_only: bool = False
    preview: dict[str, Any] = json_field(default_factory=dict)


class UploadFile(Row, table=True):
    """Apart from its upload, which is read every second while the work runs."""

    __tablename__ = "upload_files"
    scoped_by = None
    audited = False

    upload_id: int = Field(foreign_key="uploads.id", unique=True)
    content: bytes
    refused_rows: bytes = b""


class ColumnMapping(Row, table=True):
    """Corrections made to the columns of one layout of file."""

    __tablename__ = "column_mappings"
    scoped_by = None
    audited = False

    kind: str = Field(index=True)
    headings: list[str] = json_field(default_factory=list)
    # Heading to [field, unit].
    corrections: dict[str, list[str]] = json_field(default_factory=dict)
