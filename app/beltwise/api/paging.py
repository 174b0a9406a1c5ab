"""Lists. A page goes on from the last id of the one before, so rows that change meanwhile are not skipped."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import Any, Generic, TypeVar
from urllib.parse import urlencode

import sqlalchemy as sa
from flask import request
from pydantic import Field
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.api.shapes import OMITTED, Given, Instant, Shown
from beltwise.plant import changes
from beltwise.plant.context import Plant
from beltwise.records.base import LARGEST_ID, Row

RowT = TypeVar("RowT", bound=Row)
ShownT = TypeVar("ShownT", bound=Shown)


class Paging(Given):
    limit: int = Field(100, ge=1, le=1000, description="The most items on a page.")
    cursor: str = Field(
        OMITTED, pattern=r"^[0-9]{1,10}(-[0-9]{1,10})?$", description="The `next_cursor` of the page before."
    )

    @property
    def after(self) -> tuple[int, ...]:
        return tuple(min(int(part), LARGEST_ID) for part in (self.cursor or "0").split("-"))


class Listing(Paging):
    updated_since: Instant = Field(OMITTED, description="Only what was added or changed at or after this instant.")


class Items(Shown, Generic[ShownT]):
    items: list[ShownT]

    @classmethod
    def model_parametrized_name(cls, params: tuple[Any, ...]) -> str:
        return f"{params[0].__name__.removesuffix('View')}{cls.__name__}"


class Page(Items[ShownT], Generic[ShownT]):
    next: str | None = Field(description="The address of the next page, or null on the last.")
    next_cursor: str | None
    as_of: datetime = Field(description="Send the first page's value as `updated_since` next time to miss nothing.")


def page_of(items: Iterable[ShownT], last: Sequence[int] | None, as_of: datetime) -> Page[ShownT]:
    """`last` is the place of the last item, if more follow it."""
    cursor = "-".join(map(str, last)) if last else None
    address = cursor and f"{request.script_root}{request.path}?{urlencode({**request.args, 'cursor': cursor})}"
    return Page[Any](items=list(items), next=address, next_cursor=cursor, as_of=as_of)


def listed(
    plant: Plant,
    wanted: Listing,
    query: SelectOfScalar[RowT],
    stamps: Sequence[Any],
    show: Callable[[list[RowT]], Iterable[ShownT]],
    changed: Callable[[datetime], sa.ColumnElement[bool]] | None = None,
) -> Page[ShownT]:
    """`stamps` are the columns of `query` that say when any part of an item last changed, unless `changed` does."""
    as_of = changes.complete_until(plant, stamps)
    if since := wanted.updated_since:
        query = query.where(changed(since) if changed else changes.changed_since(stamps, since))
    rows = changes.rows_after(plant, query, wanted.after[0], wanted.limit + 1)
    shown = rows[: wanted.limit]
    return page_of(show(shown), [shown[-1].id] if len(rows) > len(shown) else None, as_of)
