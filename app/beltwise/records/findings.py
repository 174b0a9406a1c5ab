"""Each drive's findings, kept so that the whole plant can be listed without assessing it."""

from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlmodel import Field

from beltwise.records.base import Row, json_field


class DriveFinding(Row, table=True):
    """Derived: it is written again whenever the drive, its belt's figures or the rules change."""

    __tablename__ = "drive_findings"
    __table_args__ = (sa.UniqueConstraint("drive_id", "code"),)
    scoped_by = "drive_id"
    audited = False

    drive_id: int = Field(foreign_key="drives.id")
    code: str = Field(index=True)
    # 0 is the worst.
    rank: int
    # The cause, remedy and source with their quantities, to be put into the reader's language and units.
    wording: dict[str, Any] = json_field(default_factory=dict)


class Acceptance(Row, table=True):
    """A planner's decision to live with a finding. It lapses when the finding's figures change."""

    __tablename__ = "finding_acceptances"
    __table_args__ = (sa.UniqueConstraint("drive_id", "code"),)
    scoped_by = "drive_id"

    drive_id: int = Field(foreign_key="drives.id")
    code: str
    fingerprint: str
    reason: str
    accepted_by: str
    accepted_at: datetime
