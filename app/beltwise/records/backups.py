from datetime import datetime

from sqlmodel import Field

from beltwise.records.base import Row


class BackupRun(Row, table=True):
    """One try at a backup. Without `finished_at` it is still running, or its server stopped."""

    __tablename__ = "backup_runs"
    scoped_by = None
    audited = False

    daily: bool
    started_at: datetime = Field(index=True)
    finished_at: datetime | None = None
    file_name: str = ""
    size_bytes: float | None = None
    fault: str = ""
