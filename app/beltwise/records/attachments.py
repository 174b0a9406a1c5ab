"""Makers' datasheets, each a link or a PDF."""

from datetime import datetime

from sqlmodel import Field

from beltwise.records.base import EditableRow


class Attachment(EditableRow, table=True):
    """It belongs to one drive, or to a catalogue belt, in which case it shows on every drive with that belt."""

    __tablename__ = "attachments"
    scoped_by = "drive_id"
    secret_columns = frozenset({"pdf"})

    drive_id: int | None = Field(default=None, foreign_key="drives.id", index=True)
    belt: str | None = Field(default=None, index=True)
    title: str
    url: str | None = None
    pdf: bytes | None = None
    archived_at: datetime | None = None
