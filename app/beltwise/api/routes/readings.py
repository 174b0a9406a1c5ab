"""Readings. A wrong one is corrected or withdrawn by a new entry, and stays in the history."""

from collections.abc import Sequence
from datetime import datetime

from pydantic import ConfigDict, Field
from sqlmodel import select

from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, post
from beltwise.api.shapes import OMITTED, ById, Flag, Given, Id, IdInAddress, Instant, Number, Shown, Words
from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import Verdict
from beltwise.plant import changes
from beltwise.plant.access import CREW
from beltwise.plant.checks import recording
from beltwise.plant.checks.entry import Check
from beltwise.plant.context import Plant
from beltwise.records.checks import BeltCondition, GrooveCondition, Reading
from beltwise.records.register import Drive


class ReadingFilter(Listing):
    drive_id: IdInAddress = OMITTED
    installation_id: IdInAddress = OMITTED
    standing: bool = Field(OMITTED, description="True leaves out those that were corrected or withdrawn.")


class Correction(Given):
    method: Measure | None = Field(None, description="Values are in N for force, Hz for frequency and mm for marks.")
    as_found: list[Number] = Field([], description="One value for each belt that was measured.")
    as_left: list[Number] = Field([], description="Empty if nothing was adjusted.")
    offset_mm: Number | None = None
    offset_over_mm: Number | None = None
    belt_condition: BeltCondition | None = None
    groove_condition: GrooveCondition | None = None
    note: str | None = None
    taken_at: Instant | None = None
    confirmed: Flag = Field(False, description="Record a value even though it looks like a slip of the finger.")

    def check(self) -> Check:
        return Check(**self.model_dump(include=set(Correction.model_fields) - {"taken_at"}, exclude_none=True))


class NewReading(Correction):
    model_config = ConfigDict(json_schema_extra={"examples": [{"drive_id": 1, "method": "force", "as_found": [40]}]})

    drive_id: Id
    taken_by: str | None = Field(None, description="The token's user by default.")


class Withdrawal(Given):
    reason: str = Field(min_length=1)


class ReadingView(Shown):
    collection = "readings"

    id: int
    drive_id: int
    installation_id: int
    taken_at: datetime
    taken_by: Words
    method: Measure | None
    as_found: list[float]
    as_left: list[float]
    target_low: float | None = Field(description="The target as it then stood, in the method's unit.")
    target_high: float | None
    target_set: float | None
    deflection_mm: float | None
    found_verdict: Verdict | None
    left_verdict: Verdict | None
    verdict: Verdict | None = Field(description="How the belts were left.")
    uneven: bool
    unusual: bool
    offset_mm: float | None
    offset_over_mm: float | None
    alignment_deg: float | None
    belt_condition: BeltCondition | None
    groove_condition: GrooveCondition | None
    note: Words
    standing: bool = Field(description="False once it is corrected or withdrawn, and on a withdrawal itself.")
    corrects_id: int | None
    corrected_by_id: int | None
    received_at: datetime
    updated_at: datetime


def _shown(plant: Plant, rows: Sequence[Reading]) -> list[ReadingView]:
    corrections = changes.corrections_of(plant, rows)
    return [
        ReadingView.of(reading, corrected_by_id=later and later.id, updated_at=(later or reading).received_at)
        for reading, later in ((reading, corrections.get(reading.id)) for reading in rows)
    ]


@get("/readings")
def list_readings(plant: Plant, query: ReadingFilter) -> Page[ReadingView]:
    """List readings, in the order received."""
    found = changes.matching(
        select(Reading),
        (Reading.drive_id, query.drive_id),
        (Reading.installation_id, query.installation_id),
        (Reading.standing, query.standing),
    )
    since = changes.received_or_corrected_since
    return listed(plant, query, found, [Reading.received_at], lambda rows: _shown(plant, rows), since)


@post("/readings", CREW)
def add_reading(plant: Plant, body: NewReading) -> ReadingView:
    """Record a check. It is judged against the target, and closes the drive's due job."""
    drive = plant.get(Drive, body.drive_id, "drive_id")
    reading = recording.record_reading(plant, drive, body.check(), taken_at=body.taken_at, taken_by=body.taken_by)
    return _shown(plant, [reading])[0]


@get("/readings/<int:id>")
def get_reading(plant: Plant, path: ById) -> ReadingView:
    """Read a reading."""
    return _shown(plant, [plant.get(Reading, path.id)])[0]


@post("/readings/<int:id>/correction", CREW)
def correct_reading(plant: Plant, path: ById, body: Correction) -> ReadingView:
    """Put a whole new reading in the place of a wrong one."""
    reading = recording.correct_reading(plant, plant.get(Reading, path.id), body.check(), taken_at=body.taken_at)
    return _shown(plant, [reading])[0]


@post("/readings/<int:id>/withdrawal", CREW)
def withdraw_reading(plant: Plant, path: ById, body: Withdrawal) -> ReadingView:
    """Withdraw a reading that should not be there at all."""
    return _shown(plant, [recording.withdraw_reading(plant, plant.get(Reading, path.id), body.reason)])[0]
