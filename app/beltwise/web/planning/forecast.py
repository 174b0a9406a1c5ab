"""Which drives will go slack, and the intervals that would suit them."""

from flask import Blueprint, render_template, request, url_for
from markupsafe import Markup
from sqlmodel.sql.expression import SelectOfScalar
from werkzeug.wrappers import Response

from beltwise.plant.access import EVERYONE, PLANNERS
from beltwise.plant.forecast import keeping
from beltwise.plant.paging import paged
from beltwise.plant.schedule import JobFilter, find_jobs
from beltwise.records.planning import Forecast
from beltwise.records.register import Drive
from beltwise.records.schedule import ROUTINE_KINDS
from beltwise.web.access import allow
from beltwise.web.arguments import page_number, return_url
from beltwise.web.current import current_plant
from beltwise.web.forms import Done, page, perform
from beltwise.web.planning.filters import filter_choices, shared_filter
from beltwise.words import _

blueprint = Blueprint("forecast", __name__, url_prefix="/planning/forecast")


@blueprint.get("")
@allow(EVERYONE)
def index() -> Response:
    return _list("forecast/index.html", keeping.going_slack(current_plant(), shared_filter()))


@blueprint.get("/suggestions")
@allow(EVERYONE)
def suggestions() -> Response:
    return _list("forecast/suggestions.html", keeping.suggestions(shared_filter()))


@blueprint.post("/<int:drive_id>/decide")
@allow(PLANNERS)
def decide(drive_id: int) -> Response:
    def write() -> Done:
        plant, accept = current_plant(), bool(request.form.get("accept"))
        drive, days = plant.get(Drive, drive_id), request.form.get("days", 0, int)
        keeping.decide_suggestion(plant, drive, days, accept=accept)
        changed = _("{tag} is now checked every {days} days.", tag=drive.machine.tag, days=days)
        kept = _("{tag} keeps its interval.", tag=drive.machine.tag)
        return Done(return_url(url_for(".suggestions")), changed if accept else kept)

    return perform(write)


@blueprint.app_template_global()
def drive_forecast(drive: Drive) -> Markup:
    """The drive's forecast in words, to go with its chart."""
    plant = current_plant()
    forecast, today = keeping.forecast_of(plant, drive), plant.today(drive.machine.site)
    return Markup(render_template("forecast/_of_drive.html", drive=drive, forecast=forecast, today=today))


def _list(template: str, chosen: SelectOfScalar[Forecast]) -> Response:
    plant = current_plant()
    forecasts = paged(plant, chosen, page_number())
    routine = JobFilter(kinds=ROUTINE_KINDS, drive_ids=[forecast.drive_id for forecast in forecasts])
    return page(
        template,
        forecasts=forecasts,
        next_checks={job.drive_id: job for job in find_jobs(plant, routine)},
        waiting=plant.count(keeping.waiting_drives(plant)),
        **filter_choices(),
    )
