"""Belts that the plant has added to the catalogue."""

from datetime import datetime
from typing import Any

from sqlmodel import Field

from beltwise.records.base import EditableRow, json_field


class CatalogueBelt(EditableRow, table=True):
    __tablename__ = "catalogue_belts"
    scoped_by = None

    code: str = Field(unique=True)
    family: str
    maker: str = ""
    note: str = ""
    # Engineering inputs by name, as the maker's datasheet gives them.
    figures: dict[str, Any] = json_field(default_factory=dict)
    # A V-belt's rating holds for one size and speed of the small pulley.
    rated_pulley_mm: float | None = None
    rated_rpm: float | None = None
    archived_at: datetime | None = None
