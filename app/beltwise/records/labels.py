"""A label's code is never changed or reused. A machine can have several labels, and a blank one has no machine yet."""

from datetime import datetime

from sqlmodel import Field, Relationship

from beltwise.records.base import EditableRow
from beltwise.records.register import Machine


class Label(EditableRow, table=True):
    __tablename__ = "labels"
    scoped_by = "machine_id"

    code: str = Field(unique=True)
    machine_id: int | None = Field(default=None, foreign_key="machines.id", index=True)
    created_at: datetime

    machine: Machine | None = Relationship()
