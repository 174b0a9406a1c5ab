"""The file: a zip of `manifest.json` and one `tables/NAME.jsonl` for each table, with a JSON list for each row.

Rows are written as the database's own schema describes them, not as today's classes do. That is what lets a later
release rebuild the schema of the backup's revision, fill it, and migrate it like any other database.
"""

import base64
from collections.abc import Callable
from datetime import UTC, date, datetime, time
from typing import Any, Literal

import sqlalchemy as sa
from pydantic import BaseModel

FORMAT = 1
MANIFEST = "manifest.json"

Codec = Callable[[Any], Any]


class TableEntry(BaseModel):
    columns: list[str]
    rows: int


class Manifest(BaseModel):
    product: Literal["beltwise"]
    format: int
    revision: str
    taken_at: datetime
    tables: dict[str, TableEntry]


def member_name(table: str) -> str:
    return f"tables/{table}.jsonl"


def stored_tables(connection: sa.Connection) -> list[sa.Table]:
    """Parents before children."""
    schema = sa.MetaData()
    schema.reflect(connection)
    tables = [table for table in schema.sorted_tables if table.name != "alembic_version"]
    for column in (column for table in tables for column in table.columns):
        if isinstance(column.type, sa.JSON):
            column.type.none_as_null = True
    return tables


def _instant_as_text(instant: datetime) -> str:
    # SQLite gives instants back without their zone, which is UTC.
    return (instant.astimezone(UTC) if instant.tzinfo else instant.replace(tzinfo=UTC)).isoformat()


_CODECS: dict[type, tuple[Codec, Codec]] = {
    sa.DateTime: (_instant_as_text, datetime.fromisoformat),
    sa.Date: (date.isoformat, date.fromisoformat),
    sa.Time: (time.isoformat, time.fromisoformat),
    sa.LargeBinary: (lambda content: base64.b64encode(content).decode(), base64.b64decode),
}


def row_converter(columns: list[sa.Column[Any]], *, to_json: bool) -> Callable[[Any], list[Any]]:
    codecs = [
        (place, pair[0 if to_json else 1])
        for place, column in enumerate(columns)
        for kind, pair in _CODECS.items()
        if isinstance(column.type, kind)
    ]

    def convert(row: Any) -> list[Any]:
        values = list(row)
        for place, codec in codecs:
            if values[place] is not None:
                values[place] = codec(values[place])
        return values

    return convert


def rows_at_once(table: sa.Table) -> int:
    """Few where a row can be a photo, so that memory stays level."""
    return 10 if any(isinstance(column.type, sa.LargeBinary) for column in table.columns) else 2000
