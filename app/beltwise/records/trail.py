"""Writes the audit trail from what a session flushes, so that no action can forget to."""

from collections.abc import Iterator
from datetime import datetime
from functools import cache
from typing import Any

import sqlalchemy as sa
from pydantic_core import to_jsonable_python
from sqlalchemy.orm import Mapper, Session
from sqlalchemy.orm.attributes import instance_state

from beltwise.records.base import EditableRow, Row, table_of
from beltwise.records.housekeeping import Change, TrailEntry

_BOOKKEEPING = {"id", "version", "updated_at"}
_TITLE_COLUMNS = ("tag", "name", "code", "belt", "title")
_EMPTY: tuple[object, ...] = (None, "", [], {})
_HIDDEN = "•••"


@sa.event.listens_for(EditableRow, "mapper_configured", propagate=True)
def _read_before_overwriting(mapper: Mapper[Any], _row_class: type) -> None:
    """A row is expired when writing begins, and setting a column would otherwise not learn what it held."""
    for column in mapper.column_attrs:
        sa.event.listen(column.class_attribute, "set", lambda *_change: None, active_history=True)


def _shown(row: Row, name: str, value: object) -> object:
    hidden = value is not None and (name in row.secret_columns or isinstance(value, bytes))
    return _HIDDEN if hidden else to_jsonable_python(value)


@cache
def _audited_columns(row_class: type[Row]) -> list[str]:
    names = (column.name for column in table_of(row_class).columns)
    return [name for name in names if name not in _BOOKKEEPING and not name.endswith("_key")]


def _changed_columns(row: Row, change: Change) -> Iterator[tuple[str, list[object]]]:
    state = instance_state(row)
    values = state.dict
    for name in _audited_columns(type(row)):
        if change is Change.CREATED:
            if values.get(name) not in _EMPTY:
                yield name, [None, _shown(row, name, values[name])]
        elif (history := state.attrs[name].history).added:
            before = history.deleted[0] if history.deleted else None
            yield name, [_shown(row, name, before), _shown(row, name, history.added[0])]


def write_trail(session: Session, at: datetime, user_id: int | None) -> None:
    entries: list[dict[str, Any]] = []
    flushed = {Change.CREATED: session.new, Change.CHANGED: session.dirty, Change.DELETED: session.deleted}
    for change, rows in flushed.items():
        for row in rows:
            columns = dict(_changed_columns(row, change)) if row.audited else {}
            if columns or (row.audited and change is Change.DELETED):
                loaded = instance_state(row).dict
                title = next((str(loaded[name]) for name in _TITLE_COLUMNS if loaded.get(name)), "")
                subject = {"table_name": row.__tablename__, "row_id": row.id, "title": title}
                entries.append({"at": at, "user_id": user_id, "change": change, "columns": columns, **subject})
    if entries:
        session.connection().execute(sa.insert(table_of(TrailEntry)), entries)
