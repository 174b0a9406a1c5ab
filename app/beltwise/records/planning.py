"""What is made from the schedule: forecasts, work packs, calendar feeds and digests."""

from datetime import date, datetime
from enum import StrEnum

import sqlalchemy as sa
from sqlmodel import Field, Relationship

from beltwise.records.accounts import User
from beltwise.records.base import EditableRow, Row, enum_field, json_field
from beltwise.records.register import Drive, Site


class Forecast(Row, table=True):
    """A drive's latest forecast, kept so that lists can rank drives. Without `from_at`, there was too little data."""

    __tablename__ = "forecasts"
    scoped_by = "drive_id"
    audited = False

    drive_id: int = Field(foreign_key="drives.id", unique=True)
    # Something that it rests on has changed, so it must not be shown.
    stale: bool = False
    made_on: date
    own_stints: int = 0
    similar_drives: int = 0
    share_lost_in_90_days: float | None = None

    # The reading that it starts from, and the bottom of that reading's band.
    from_at: datetime | None = None
    method: str | None = None
    left_value: float | None = None
    slack_value: float | None = None
    # None is over two years away.
    earliest_on: date | None = None
    likely_on: date | None = None
    latest_on: date | None = None

    current_days: int | None = None
    suggested_days: int | None = None
    # When a planner last accepted or declined a suggestion. The next waits for a newer reading.
    decided_at: datetime | None = None

    drive: Drive = Relationship()


class WorkPack(Row, table=True):
    """The jobs of one round, as printed. One that covers several sites has no site."""

    __tablename__ = "work_packs"
    scoped_by = "site_id"

    site_id: int | None = Field(default=None, foreign_key="sites.id")
    made_on: date
    made_by: str
    job_ids: list[int] = json_field()


class CalendarFeed(Row, table=True):
    __tablename__ = "calendar_feeds"
    scoped_by = None
    secret_columns = frozenset({"digest"})

    user_id: int = Field(foreign_key="users.id", index=True)
    digest: str = Field(unique=True)
    only_own_jobs: bool
    made_on: date

    user: User = Relationship()


class MailSecurity(StrEnum):
    STARTTLS = "starttls"
    TLS = "tls"
    NONE = "none"


class DigestChannel(EditableRow, table=True):
    """Where the daily digest goes: to an Apprise address if it has one, and else by email."""

    __tablename__ = "digest_channels"
    scoped_by = "site_id"
    secret_columns = frozenset({"apprise_url", "smtp_password"})

    name: str
    site_id: int | None = Field(default=None, foreign_key="sites.id")
    hour: int = 6
    language: str = "en"
    enabled: bool = True
    created_at: datetime

    apprise_url: str = ""
    recipients: str = ""
    sender: str = ""
    smtp_host: str = ""
    smtp_port: int = 587
    smtp_security: MailSecurity = enum_field(MailSecurity, default=MailSecurity.STARTTLS)
    smtp_user: str = ""
    smtp_password: str = ""

    site: Site | None = Relationship()


class DeliveryState(StrEnum):
    SENDING = "sending"
    SENT = "sent"
    FAILED = "failed"


class DigestDelivery(Row, table=True):
    """One day's digest on one channel. Whichever server writes this row is the one that sends it."""

    __tablename__ = "digest_deliveries"
    __table_args__ = (sa.UniqueConstraint("channel_id", "day"),)
    scoped_by = "channel_id"
    audited = False

    channel_id: int = Field(foreign_key="digest_channels.id")
    day: date
    state: DeliveryState = enum_field(DeliveryState, default=DeliveryState.SENDING)
    attempts: int = 0
    tried_at: datetime
    retry_at: datetime | None = None
    error: str = ""

    channel: DigestChannel = Relationship()
