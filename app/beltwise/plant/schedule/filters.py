"""A job filter from the words of a query, which a page and its export share."""

from collections.abc import Callable, Mapping
from datetime import date
from typing import TypeVar

from beltwise.plant.schedule.due import Status
from beltwise.plant.schedule.listing import JobFilter
from beltwise.records.base import LARGEST_ID
from beltwise.records.register import Criticality
from beltwise.records.schedule import JobKind, JobState
from beltwise.words import InputError, Text

T = TypeVar("T")
ANY_STATUS = "any"


def read_filter(query: Mapping[str, str]) -> JobFilter:
    """With no `status`, it finds the open jobs. A `person` of 0 is nobody."""

    def given(name: str, read: Callable[[str], T]) -> T | None:
        try:
            return read(query[name]) if query.get(name) else None
        except ValueError:
            raise InputError(name, Text("“{text}” cannot be used in this filter.", text=query[name][:40])) from None

    status = given("status", _status)
    kind, drive_id = given("kind", JobKind), given("drive", _row_id)
    return JobFilter(
        states=() if status == ANY_STATUS else (status if isinstance(status, JobState) else JobState.OPEN,),
        status=status if isinstance(status, Status) else None,
        kinds=(kind,) if kind else (),
        site_id=given("site", _row_id),
        area_id=given("area", _row_id),
        assignee_id=given("person", _row_id),
        criticality=given("criticality", Criticality),
        due_from=given("from", date.fromisoformat),
        due_to=given("to", date.fromisoformat),
        search=query.get("q", ""),
        drive_ids=None if drive_id is None else [drive_id],
    )


def _status(text: str) -> Status | JobState | str:
    if text == ANY_STATUS:
        return text
    return Status(text) if text in set(Status) else JobState(text)


def _row_id(text: str) -> int:
    if not 0 <= int(text) <= LARGEST_ID:
        raise ValueError(text)
    return int(text)
