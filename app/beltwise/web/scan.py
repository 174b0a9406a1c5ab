"""Where a printed label leads. This address must work for ever."""

from flask import Blueprint, abort, g, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import labels, specs
from beltwise.plant.machine_list import scanned
from beltwise.plant.settings import plant_settings
from beltwise.web.access import public
from beltwise.web.current import current_plant
from beltwise.web.forms import page

blueprint = Blueprint("scan", __name__)


@blueprint.get("/m/<path:code>")
@public
def label(code: str) -> Response:
    plant = current_plant()
    if plant.actor.role is None and not plant_settings(plant).public_scans:
        abort(401)
    found = scanned(plant, code)
    if found is None:
        g.form_status = 404
        return page("scan/unknown.html", typed=code[:40], well_formed=labels.read_code(code) is not None)
    if found.machine is None:
        return redirect(url_for("blank_labels.link", code=found.code)) if plant.actor.role else page("scan/blank.html")
    machine = found.machine
    if machine.archived_at:
        return page("scan/archived.html", machine=machine)
    drives = [(drive, specs.assess_drive(plant, drive)) for drive in machine.active_drives]
    return page("scan/machine.html", machine=machine, drives=drives, code=found.code)


@blueprint.get("/m")
@public
def typed_code() -> Response:
    typed = request.args.get("code", "")
    if code := labels.read_code(typed):
        return redirect(url_for(".label", code=code))
    g.form_status = 404
    return page("scan/unknown.html", typed=typed[:40], well_formed=False)
