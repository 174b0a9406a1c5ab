"""Limits every query to the sites that a user may see, by following each table's `scoped_by` key to a site."""

from functools import lru_cache
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import with_loader_criteria
from sqlalchemy.orm.interfaces import ORMOption

from beltwise.records.base import Row, all_tables, table_of


def _within_sites(row_class: type[Row], key: Any, site_ids: frozenset[int]) -> sa.ColumnElement[bool]:
    """`key` is the class's `scoped_by` column, as the query in hand names it."""
    column = table_of(row_class).c[str(row_class.scoped_by)]
    parent_table = next((foreign.column.table for foreign in column.foreign_keys), None)
    condition: sa.ColumnElement[bool]
    if parent_table is None or parent_table.name == "sites":
        condition = key.in_(sorted(site_ids))
    else:
        parent_class = next(candidate for candidate in all_tables() if table_of(candidate) is parent_table)
        parent = parent_table.alias()
        parent_is_visible = _within_sites(parent_class, parent.c[str(parent_class.scoped_by)], site_ids)
        condition = key.in_(sa.select(parent.c.id).where(parent_is_visible))
    return sa.or_(key.is_(None), condition) if column.nullable else condition


@lru_cache(maxsize=64)
def site_scope(site_ids: frozenset[int]) -> tuple[ORMOption, ...]:
    return tuple(
        with_loader_criteria(
            row_class,
            _within_sites(row_class, getattr(row_class, row_class.scoped_by), site_ids),
            include_aliases=True,
            propagate_to_loaders=False,
        )
        for row_class in all_tables()
        if row_class.scoped_by
    )
