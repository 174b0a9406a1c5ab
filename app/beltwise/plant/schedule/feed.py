"""Open jobs as a calendar, behind a secret address. Only a digest of the secret is stored."""

import hashlib
import secrets
from datetime import UTC, timedelta

from sqlmodel import col, select

from beltwise.engineering.assessment import LOCK_OUT
from beltwise.plant.access import ADMINS, EVERYONE, Actor
from beltwise.plant.context import Plant, action
from beltwise.plant.schedule.listing import JobFilter, JobRow, find_jobs
from beltwise.plant.settings import base_url, read_setting, write_setting
from beltwise.records.planning import CalendarFeed
from beltwise.words import NotFoundError, Text, _, reading_as

# Calendar programs refuse larger feeds. The earliest jobs are the ones given.
MOST_EVENTS = 1000
_REFRESH = timedelta(hours=1)
_TIMED_JOB_LENGTH = timedelta(minutes=30)
# Event ids hold this setting, not the plant's address, so that they outlast a move to another server.
_PLANT_ID = "calendar_id"


def own_feeds(plant: Plant) -> list[CalendarFeed]:
    return plant.all(select(CalendarFeed).where(CalendarFeed.user_id == plant.actor.id).order_by(col(CalendarFeed.id)))


@action(EVERYONE)
def add_feed(plant: Plant, *, only_own_jobs: bool) -> str:
    """Returns the secret, which cannot be shown again."""
    assert plant.actor.id is not None
    if read_setting(plant, _PLANT_ID) is None:
        write_setting(plant, _PLANT_ID, secrets.token_hex(8))
    secret = secrets.token_urlsafe(32)
    plant.add(
        CalendarFeed(user_id=plant.actor.id, digest=_digest(secret), only_own_jobs=only_own_jobs, made_on=plant.today())
    )
    return secret


@action(EVERYONE)
def revoke_feed(plant: Plant, feed: CalendarFeed) -> None:
    if feed.user_id != plant.actor.id:
        plant.require(ADMINS)
    plant.session.delete(feed)


def calendar_for(plant: Plant, secret: str) -> bytes:
    """What the feed's user may see at this moment, in that user's language."""
    feed = plant.first(select(CalendarFeed).where(CalendarFeed.digest == _digest(secret)))
    if feed is None or feed.user.disabled:
        raise NotFoundError(Text("This calendar address is not in use."))
    owner = Actor.of(feed.user)
    with plant.database.open(owner) as theirs, reading_as(owner.reader):
        wanted = JobFilter(assignee_id=owner.id if feed.only_own_jobs else None)
        return _calendar(theirs, find_jobs(theirs, wanted, limit=MOST_EVENTS))


def _calendar(plant: Plant, jobs: list[JobRow]) -> bytes:
    from icalendar import Calendar, Event

    calendar = Calendar()
    calendar.add("prodid", "-//Beltwise//Jobs//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", _("Belt jobs"))
    calendar.add("refresh-interval", _REFRESH, parameters={"VALUE": "DURATION"})
    address, plant_id = base_url(plant), read_setting(plant, _PLANT_ID)
    for job in jobs:
        start = job.due_at.astimezone(UTC) if job.due_at else job.due_on
        event = Event()
        for name, value in {
            "uid": f"job-{job.id}@{plant_id}.beltwise",
            "sequence": job.version,
            "dtstamp": job.updated_at,
            "dtstart": start,
            "dtend": start + (_TIMED_JOB_LENGTH if job.due_at else timedelta(days=1)),
            "summary": f"{job.tag_and_drive}: {job.title}",
            "location": ", ".join(filter(None, (job.area, job.site))),
            "description": "\n".join(filter(None, (job.name, job.belt, job.note, job.assignee, str(LOCK_OUT)))),
            "url": f"{address}/jobs/{job.id}",
            "transp": "TRANSPARENT",
        }.items():
            event.add(name, value)
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()
