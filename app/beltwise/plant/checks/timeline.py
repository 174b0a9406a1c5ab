"""Everything that has happened to one drive, newest first."""

import math
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Literal
from zoneinfo import ZoneInfo

from sqlmodel import col, select

from beltwise.engineering.assessment import Measure
from beltwise.plant.checks.history import installations_of, standing_readings
from beltwise.plant.context import Plant
from beltwise.plant.paging import Page
from beltwise.records.checks import Reading
from beltwise.records.diagnosis import Diagnosis
from beltwise.records.fitting import Fitting
from beltwise.records.register import Drive, Installation

EVENTS_A_PAGE = 30
READINGS_CHARTED = 60


@dataclass(frozen=True)
class Event:
    kind: Literal["removal", "installation", "fitting", "reading", "diagnosis"]
    at: datetime
    row: Installation | Fitting | Reading | Diagnosis
    # False where only the day is known.
    timed: bool = True


def timeline(plant: Plant, drive: Drive, number: int = 1) -> Page[Event]:
    """Corrected readings are in it too. A drive has few events but for its readings, so only those are paged in SQL."""
    events = _belt_changes(plant, drive)
    for fitting in plant.all(select(Fitting).where(Fitting.drive_id == drive.id)):
        events.append(Event("fitting", fitting.closed_at or fitting.started_at, fitting))
    for diagnosis in plant.all(select(Diagnosis).where(Diagnosis.drive_id == drive.id)):
        events.append(Event("diagnosis", diagnosis.started_at, diagnosis))
    readings = select(Reading).where(Reading.drive_id == drive.id)
    total = len(events) + plant.count(readings)
    number = max(1, min(number, math.ceil(total / EVENTS_A_PAGE)))
    end = number * EVENTS_A_PAGE
    newest = plant.all(readings.order_by(col(Reading.taken_at).desc(), col(Reading.id).desc()).limit(end))
    events += [Event("reading", reading.taken_at, reading) for reading in reversed(newest)]
    events = sorted(events, key=lambda event: event.at)[::-1]
    return Page(events[end - EVENTS_A_PAGE : end], number, EVENTS_A_PAGE, total)


def _belt_changes(plant: Plant, drive: Drive) -> list[Event]:
    zone = ZoneInfo(drive.machine.site.time_zone)

    def instant(at: datetime | None, day: date) -> datetime:
        return at or datetime.combine(day, time(), zone)

    events = []
    for belts in installations_of(plant, drive):
        if belts.installed_on:
            at = instant(belts.installed_at, belts.installed_on)
            events.append(Event("installation", at, belts, belts.installed_at is not None))
        if belts.removed_on:
            events.append(
                Event("removal", instant(belts.removed_at, belts.removed_on), belts, belts.removed_at is not None)
            )
    return events


def readings_to_chart(plant: Plant, drive: Drive) -> dict[Measure, list[Reading]]:
    """The latest measurements by each method, oldest first. The method that was used last comes first."""
    by_method: dict[Measure, list[Reading]] = {}
    for reading in plant.all(
        standing_readings(drive.id).where(col(Reading.method).is_not(None)).limit(READINGS_CHARTED)
    ):
        by_method.setdefault(Measure(str(reading.method)), []).insert(0, reading)
    return by_method
