"""A drive's datasheet, to print."""

from flask import Blueprint
from werkzeug.wrappers import Response

from beltwise.plant.access import EVERYONE
from beltwise.printing.datasheet import datasheet
from beltwise.records.register import Drive
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.printed import document_response

blueprint = Blueprint("datasheets", __name__)


@blueprint.get("/drives/<int:drive_id>/datasheet")
@allow(EVERYONE)
def download(drive_id: int) -> Response:
    plant = current_plant()
    drive = plant.get(Drive, drive_id)
    return document_response(datasheet(plant, drive), f"{drive.machine.tag}-{drive.name}")
