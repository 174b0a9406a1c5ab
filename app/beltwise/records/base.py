"""What every table shares. Table classes do not validate: actions do, before the table."""

import importlib
import pkgutil
from datetime import UTC, datetime
from enum import StrEnum
from typing import Any, ClassVar

import sqlalchemy as sa
from sqlalchemy.orm import QueryableAttribute
from sqlmodel import Field, SQLModel
from sqlmodel.main import SQLModelConfig, default_registry  # type: ignore[attr-defined]

LARGEST_ID = 2**31 - 1

# Named constraints are what lets a later migration alter them on SQLite.
SQLModel.metadata.naming_convention = {
    "ix": "ix_%(table_name)s_%(column_0_N_name)s",
    "uq": "uq_%(table_name)s_%(column_0_N_name)s",
    "ck": "ck_%(table_name)s_%(constraint_name)s",
    "fk": "fk_%(table_name)s_%(column_0_name)s",
    "pk": "pk_%(table_name)s",
}


def utc_now() -> datetime:
    return datetime.now(UTC)


class Row(SQLModel):
    # Tables are not validated, so their validators would only take start-up time and memory.
    model_config = SQLModelConfig(defer_build=True)

    # The foreign key that leads toward a site (a row where it is null is seen by all), or None for a plant-wide table.
    scoped_by: ClassVar[str | None]
    # Whether changes go into the audit trail, and the columns whose values must stay out of it.
    audited: ClassVar[bool] = True
    secret_columns: ClassVar[frozenset[str]] = frozenset()

    id: int = Field(default=None, primary_key=True)


class EditableRow(Row):
    """Both columns are kept up whenever the row is flushed."""

    version: int = 1
    updated_at: datetime = Field(default_factory=utc_now, index=True)


def enum_field(members: type[StrEnum], **options: Any) -> Any:
    """Stored as plain text, so that a new member needs no migration."""
    column_type: Any = sa.Enum(
        members, native_enum=False, length=40, values_callable=lambda enum: [member.value for member in enum]
    )
    return Field(sa_type=column_type, **options)


def json_field(**options: Any) -> Any:
    """Assign a new value to change it: a change made in place is not noticed."""
    column_type: Any = sa.JSON(none_as_null=True)
    return Field(sa_type=column_type, **options)


def all_tables() -> list[type[Row]]:
    """Every table class in this package, parents before children."""
    package = importlib.import_module("beltwise.records")
    for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
        importlib.import_module(module.name)
    classes = {mapper.local_table: mapper.class_ for mapper in default_registry.mappers}
    return [classes[table] for table in SQLModel.metadata.sorted_tables]


def table_of(row_class: type[Row]) -> sa.Table:
    return SQLModel.metadata.tables[str(row_class.__tablename__)]


def related(attribute: object) -> QueryableAttribute[Any]:
    """`col()` for relationships: tells the type checker that `Machine.site` is a thing to load."""
    assert isinstance(attribute, QueryableAttribute)
    return attribute
