"""Reading a table in the order of its ids, whole or from an instant on, for programs that keep a copy of it."""

from collections.abc import Sequence
from datetime import UTC, datetime, timedelta
from typing import Any, TypeVar

import sqlalchemy as sa
from sqlmodel import col, func
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.plant.context import Plant
from beltwise.records.base import Row

RowT = TypeVar("RowT", bound=Row)
_BEFORE_ANY_CHANGE = datetime(1970, 1, 1, tzinfo=UTC)


def matching(query: SelectOfScalar[RowT], *wanted: tuple[Any, object]) -> SelectOfScalar[RowT]:
    """Each column must have its value, unless that is None."""
    return query.where(*(column == value for column, value in wanted if value is not None))


def changed_since(stamps: Sequence[Any], since: datetime) -> sa.ColumnElement[bool]:
    return sa.or_(*(stamp >= since for stamp in stamps))


def rows_after(plant: Plant, query: SelectOfScalar[RowT], after_id: int, most: int) -> list[RowT]:
    """Unlike an offset, an id keeps its place while rows are added and changed."""
    row_id = col(query.column_descriptions[0]["entity"].id)
    return plant.all(query.where(row_id > after_id).order_by(None).order_by(row_id).limit(most))


def complete_until(plant: Plant, stamps: Sequence[Any]) -> datetime:
    """An instant before which every change can be read already.

    The clock would not do: a write that is still under way carries the time at which it began. Writers take turns,
    so that time is later than any stamp that has been committed.
    """
    latest = sa.select(*(sa.select(func.max(stamp)).scalar_subquery() for stamp in stamps))
    instants = plant.session.execute(latest.execution_options(all_sites=True)).one()
    return max((at + timedelta(microseconds=1) for at in instants if at), default=_BEFORE_ANY_CHANGE)
