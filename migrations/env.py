"""Runs on the connection, and inside the transaction, that `beltwise.records.schema` hands over."""

from alembic import context
from sqlmodel import SQLModel

from beltwise.records.base import all_tables

all_tables()
context.configure(
    connection=context.config.attributes["connection"], target_metadata=SQLModel.metadata, render_as_batch=True
)
context.run_migrations()
