"""Builds table rows several times faster than their constructor, which sets and tracks each column in turn."""

from functools import cache
from typing import Any, TypeVar

from sqlalchemy.orm import class_mapper

from beltwise.records.base import Row

RowT = TypeVar("RowT", bound=Row)


@cache
def _defaults(table: type[Row]) -> dict[str, Any]:
    return {name: field for name, field in table.model_fields.items() if not field.is_required()}


def new_row(table: type[RowT], **columns: Any) -> RowT:
    """Made as the session makes a row that it loads. It takes columns only, not relationships."""
    row = class_mapper(table).class_manager.new_instance()
    for name, field in _defaults(table).items():
        if name not in columns:
            columns[name] = field.default_factory() if field.default_factory else field.default
    vars(row).update(columns)
    return row
