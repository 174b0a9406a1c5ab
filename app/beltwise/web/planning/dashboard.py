"""What is late, what is coming and who has it: the dashboard, and a fitter's own jobs."""

from dataclasses import replace
from operator import attrgetter

from flask import Blueprint, request
from werkzeug.wrappers import Response

from beltwise.plant.access import CREW, EVERYONE
from beltwise.plant.digest.sending import failing_channels
from beltwise.plant.forecast.keeping import going_slack
from beltwise.plant.paging import paged
from beltwise.plant.schedule import JobFilter, Status, find_jobs
from beltwise.plant.schedule.listing import NOBODY_ID, job_ids
from beltwise.plant.schedule.overview import WEEK, overview
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.forms import page
from beltwise.web.navigation import Entry, Section
from beltwise.web.planning.filters import filter_choices, filtered_url, shared_filter
from beltwise.words import Text

blueprint = Blueprint("planning", __name__)
blueprint.add_app_template_global(filtered_url)
NAVIGATION = [
    Entry(Section.PLANT, 15, Text("My jobs"), "planning.my_jobs", "list"),
    Entry(Section.PLANNING, 10, Text("Dashboard"), "planning.dashboard", "gauge", ("forecast", "intervals")),
]

_JOBS_A_CARD = 8
_MOST_OWN_JOBS = 100


@blueprint.get("/planning")
@allow(EVERYONE)
def dashboard() -> Response:
    plant, wanted = current_plant(), shared_filter()
    today = plant.today()
    coming = find_jobs(plant, replace(wanted, status=Status.DUE), limit=_JOBS_A_CARD)
    coming += find_jobs(plant, replace(wanted, status=Status.UPCOMING), limit=_JOBS_A_CARD)
    return page(
        "planning/dashboard.html",
        today=today,
        week_end=today + WEEK,
        overview=overview(plant, wanted),
        late=find_jobs(plant, replace(wanted, status=Status.OVERDUE), limit=_JOBS_A_CARD),
        coming=coming[:_JOBS_A_CARD],
        slack=paged(plant, going_slack(plant, wanted), size=_JOBS_A_CARD),
        failing_channels=failing_channels(plant),
        **filter_choices(),
    )


@blueprint.get("/my-jobs")
@allow(CREW)
def my_jobs() -> Response:
    """Those due at a time of day come first; the rest are in walking order."""
    plant = current_plant()
    unassigned = bool(request.args.get("unassigned"))
    wanted = JobFilter(assignee_id=NOBODY_ID if unassigned else plant.actor.id)
    now = find_jobs(plant, replace(wanted, due_by_today=True), walking=True, limit=_MOST_OWN_JOBS)
    coming = replace(wanted, status=Status.UPCOMING, due_to=plant.today() + WEEK)
    return page(
        "planning/my_jobs.html",
        unassigned=unassigned,
        timed=sorted((job for job in now if job.due_at), key=attrgetter("due_at")),
        now=[job for job in now if not job.due_at],
        is_cut=len(now) == _MOST_OWN_JOBS,
        coming=sorted(find_jobs(plant, coming, walking=True, limit=_MOST_OWN_JOBS), key=attrgetter("due_on")),
        nobody_has=plant.count(job_ids(plant, JobFilter(assignee_id=NOBODY_ID, due_by_today=True))),
    )
