"""Finding a machine from inside the app: by the camera, by typing, or with a scanner that types."""

from flask import Blueprint, g, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import labels, machines, stock
from beltwise.plant.access import EVERYONE
from beltwise.plant.context import Plant
from beltwise.web.access import public
from beltwise.web.current import current_plant
from beltwise.web.forms import page
from beltwise.web.navigation import Entry, Section
from beltwise.words import InputError, Text

blueprint = Blueprint("scanner", __name__)
NAVIGATION = [Entry(Section.PLANT, 10, Text("Scan a label"), "scanner.scan", "scan", also=("blank_labels",))]


@blueprint.get("/scan")
@public
def scan() -> Response:
    typed = request.args.get("code", "").strip()
    if typed and (address := _address_for(current_plant(), typed)):
        return redirect(address)
    g.form_status = 404 if typed else 200
    return page("scanner/scan.html", typed=typed)


def _address_for(plant: Plant, typed: str) -> str | None:
    """Without a login only a code leads anywhere: a tag is easy to guess, and a code is not."""
    code = labels.read_code(typed)
    if code and labels.find_label(plant, code):
        return url_for("scan.label", code=code)
    if code and stock.is_label(plant, code):
        return url_for("stock_labels.scanned", code=code)
    if plant.actor.may(EVERYONE) and (tag_code := _code_for_tag(plant, typed)):
        return url_for("scan.label", code=tag_code)
    return None


def _code_for_tag(plant: Plant, tag: str) -> str | None:
    try:
        machine = machines.find_machine(plant, tag)
    except InputError:
        return None
    return labels.first_codes(plant, [machine.id])[machine.id] if machine else None
