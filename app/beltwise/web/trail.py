"""The audit trail: who changed what, and when."""

from flask import Blueprint, request
from werkzeug.wrappers import Response

from beltwise.plant import trail
from beltwise.plant.access import ADMINS
from beltwise.plant.paging import paged
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, page_number
from beltwise.web.current import current_plant
from beltwise.web.forms import page

blueprint = Blueprint("trail", __name__, url_prefix="/admin/trail")


@blueprint.get("")
@allow(ADMINS)
def index() -> Response:
    plant = current_plant()
    query = trail.entries(plant, number_argument("user"), request.args.get("table"), number_argument("row"))
    return page(
        "trail/index.html",
        entries=paged(plant, query, page_number()),
        users=trail.user_names(plant),
        tables=trail.record_names(),
        changes=trail.CHANGE_NAMES,
    )
