"""Counts of jobs, for the dashboard, the calendar and the digest."""

from collections import Counter
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

import sqlalchemy as sa
from sqlmodel import col

from beltwise.plant.context import Plant
from beltwise.plant.schedule.columns import select_columns
from beltwise.plant.schedule.due import Status, local_date, status_of
from beltwise.plant.schedule.listing import JobFilter, matching
from beltwise.records.accounts import User
from beltwise.records.register import Area, Machine, Site
from beltwise.records.schedule import Job

WEEK = timedelta(days=7)


@dataclass
class Workload:
    """Open jobs by status. Of the upcoming ones it counts only the next seven days."""

    name: str = ""
    counts: Counter[Status] = field(default_factory=Counter)

    @property
    def urgency(self) -> tuple[int, ...]:
        return tuple(self.counts[status] for status in Status)


@dataclass
class Overview:
    """People and areas are by id, the most overdue first. Jobs with no person or area are under None."""

    total: Workload
    people: dict[int | None, Workload]
    areas: dict[tuple[int, int | None], Workload]


def overview(plant: Plant, wanted: JobFilter) -> Overview:
    """In one query."""
    groups = (Job.assignee_id, User.name, Site.id, Site.name, Site.time_zone, Area.id, Area.name, Job.due_on)
    # Sites can be a day or two apart, so the exact end of each one's week is settled below.
    soon = replace(wanted, due_to=plant.today() + WEEK + timedelta(days=2))
    query = matching(plant, select_columns(*groups, sa.func.count()), soon)
    query = query.join(Site, Site.id == Machine.site_id).outerjoin(Area, Area.id == Machine.area_id)
    query = query.outerjoin(User, col(User.id) == Job.assignee_id).group_by(*groups)

    found = Overview(Workload(), {}, {})
    now = plant.now
    for person_id, person, site_id, site, time_zone, area_id, area, due_on, count in plant.session.exec(query):
        today = local_date(now, time_zone)
        if due_on <= today + WEEK:
            own = found.people.setdefault(person_id, Workload(person or ""))
            place = found.areas.setdefault((site_id, area_id), Workload(f"{site} · {area}" if area else site))
            for workload in (found.total, own, place):
                workload.counts[status_of(due_on, today)] += count
    found.people = dict(sorted(found.people.items(), key=lambda pair: pair[1].urgency, reverse=True))
    found.areas = dict(sorted(found.areas.items(), key=lambda pair: pair[1].urgency, reverse=True))
    return found


def jobs_per_day(plant: Plant, wanted: JobFilter) -> dict[date, int]:
    query = matching(plant, select_columns(Job.due_on, sa.func.count()), wanted)
    return dict(plant.session.exec(query.group_by(Job.due_on)).all())


def areas_per_day(plant: Plant, wanted: JobFilter) -> dict[date, list[tuple[str | None, int]]]:
    """Each day's areas with their number of jobs, the busiest first."""
    query = matching(plant, select_columns(Job.due_on, Area.name, sa.func.count()), wanted)
    query = query.outerjoin(Area, Area.id == Machine.area_id).group_by(Job.due_on, Area.id, Area.name)
    days: dict[date, list[tuple[str | None, int]]] = {}
    for day, area, count in plant.session.exec(query.order_by(sa.func.count().desc(), Area.name)):
        days.setdefault(day, []).append((area, count))
    return days
