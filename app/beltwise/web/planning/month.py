"""The month calendar."""

import calendar
from dataclasses import replace
from datetime import date, timedelta

from flask import Blueprint, request
from werkzeug.wrappers import Response

from beltwise.plant.access import EVERYONE
from beltwise.plant.schedule import JobRow, Status, find_jobs
from beltwise.plant.schedule.due import add_months
from beltwise.plant.schedule.listing import job_ids
from beltwise.plant.schedule.overview import areas_per_day
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.forms import page
from beltwise.web.planning.filters import filter_choices, shared_filter
from beltwise.words import InputError, Text

blueprint = Blueprint("month", __name__)
# In a busier month the calendar names areas instead of machines.
_MOST_NAMED_JOBS = 250
_CALENDAR_YEARS = range(2000, 2200)


@blueprint.get("/jobs/calendar")
@allow(EVERYONE)
def show() -> Response:
    plant = current_plant()
    first = _first_of_month(request.args.get("month") or f"{plant.today():%Y-%m}")
    weeks = calendar.Calendar().monthdatescalendar(first.year, first.month)
    wanted = replace(shared_filter(), due_from=weeks[0][0], due_to=weeks[-1][-1])
    areas = areas_per_day(plant, wanted)
    counts = {day: sum(count for _area, count in own) for day, own in areas.items()}
    jobs: dict[date, list[JobRow]] = {}
    for job in find_jobs(plant, wanted) if sum(counts.values()) <= _MOST_NAMED_JOBS else ():
        jobs.setdefault(job.due_on, []).append(job)
    earlier = replace(shared_filter(), status=Status.OVERDUE, due_to=weeks[0][0] - timedelta(days=1))
    return page(
        "jobs/calendar.html",
        today=plant.today(),
        months=[add_months(first, step) for step in (-1, 0, 1)],
        weeks=weeks,
        counts=counts,
        day_areas=areas,
        day_jobs=jobs,
        overdue_earlier=plant.count(job_ids(plant, earlier)),
        **filter_choices(),
    )


def _first_of_month(text: str) -> date:
    try:
        first = date.fromisoformat(f"{text}-01")
    except ValueError:
        first = date.min
    if first.year not in _CALENDAR_YEARS:
        raise InputError("month", Text("“{text}” is not a month. Write it like 2026-03.", text=text[:40]))
    return first
