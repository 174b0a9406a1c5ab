"""Users, their API tokens, failed logins, and those that have been logged out."""

from datetime import datetime
from enum import StrEnum

from sqlmodel import Field, Relationship

from beltwise.records.base import EditableRow, Row, enum_field, json_field
from beltwise.words import Units


class Role(StrEnum):
    VIEWER = "viewer"
    FITTER = "fitter"
    STOREKEEPER = "storekeeper"
    PLANNER = "planner"
    ADMIN = "admin"


class User(EditableRow, table=True):
    __tablename__ = "users"
    scoped_by = None
    secret_columns = frozenset({"password_hash", "session_stamp"})

    name: str
    name_key: str = Field(unique=True)
    role: Role = enum_field(Role)
    password_hash: str
    # Part of every login cookie and reset link: a new stamp ends them all.
    session_stamp: str
    disabled: bool = False
    # None is every site, present and future.
    site_ids: list[int] | None = json_field(default=None)
    language: str = "en"
    units: Units = enum_field(Units, default=Units.METRIC)


class Token(Row, table=True):
    __tablename__ = "tokens"
    scoped_by = None
    secret_columns = frozenset({"digest"})

    user_id: int = Field(foreign_key="users.id", index=True)
    name: str = ""
    digest: str = Field(unique=True)
    created_at: datetime
    revoked_at: datetime | None = None

    user: User = Relationship()


class EndedLogin(Row, table=True):
    """Logging out clears the cookie. This refuses any copy of it too."""

    __tablename__ = "ended_logins"
    scoped_by = None
    audited = False

    key: str = Field(unique=True)


class LoginAttempt(Row, table=True):
    """A login that failed, or is still being checked."""

    __tablename__ = "login_attempts"
    scoped_by = None
    audited = False

    name_key: str = Field(index=True)
    address: str = Field(index=True)
    at: datetime = Field(index=True)
