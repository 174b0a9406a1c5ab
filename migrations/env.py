"""Runs on the connection, and inside the transaction, that `beltwise.records.schema` hands over."""

from alembic import context
from sqlmodel import SQLModel

from beltwise.records.base import all_tables

all_tables()
# A partial index names its condition once, as `sqlite_where`. To name PostgreSQL's too in `records/` would load that
# dialect, 2 MB, into every process.
for table in SQLModel.metadata.tables.values():
    for index in table.indexes:
        if (condition := index.dialect_kwargs.get("sqlite_where")) is not None:
            index.dialect_kwargs["postgresql_where"] = condition
context.configure(
    connection=context.config.attributes["connection"], target_metadata=SQLModel.metadata, render_as_batch=True
)
context.run_migrations()
