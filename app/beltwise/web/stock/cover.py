"""Which drives have no spare set, and which stock fits no drive."""

from flask import Blueprint, request
from werkzeug.wrappers import Response

from beltwise.plant import places
from beltwise.plant.access import EVERYONE
from beltwise.plant.paging import paged_list
from beltwise.plant.stock.cover import Survey
from beltwise.plant.stock.keeping import keeping_of
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, page_number
from beltwise.web.current import current_plant
from beltwise.web.forms import page

blueprint = Blueprint("cover", __name__, url_prefix="/stock")


@blueprint.get("/cover")
@allow(EVERYONE)
def index() -> Response:
    plant = current_plant()
    survey = Survey(plant)
    uses = survey.listed(request.args.get("q", ""), number_argument("site"), covered_too=bool(request.args.get("all")))
    return page("stock/cover.html", survey=survey, uses=paged_list(uses, page_number()), sites=places.sites(plant))


@blueprint.get("/idle")
@allow(EVERYONE)
def idle() -> Response:
    plant = current_plant()
    shelf = paged_list(Survey(plant).idle(), page_number())
    return page("stock/idle.html", shelf=shelf, keeping=keeping_of(plant, shelf.items))
