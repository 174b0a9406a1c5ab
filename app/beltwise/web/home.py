"""The start: each role's own page, or what to do next in an empty plant."""

from flask import Blueprint, redirect, url_for
from werkzeug.wrappers import Response

from beltwise.plant.access import EVERYONE
from beltwise.plant.machine_list import has_machines
from beltwise.records.accounts import Role
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.forms import page

blueprint = Blueprint("home", __name__)
_STARTS = {
    Role.VIEWER: "machines.index",
    Role.FITTER: "planning.my_jobs",
    Role.STOREKEEPER: "stock.dashboard",
    Role.PLANNER: "planning.dashboard",
    Role.ADMIN: "planning.dashboard",
}


@blueprint.get("/")
@allow(EVERYONE)
def index() -> Response:
    plant = current_plant()
    role = plant.actor.role or Role.VIEWER
    ready = role is Role.STOREKEEPER or has_machines(plant)
    return redirect(url_for(_STARTS[role] if ready else ".first_steps"))


@blueprint.get("/first-steps")
@allow(EVERYONE)
def first_steps() -> Response:
    return page("home/first_steps.html", has_machines=has_machines(current_plant()))
