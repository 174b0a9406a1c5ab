"""The plant's own label sheets."""

from flask import url_for
from werkzeug.wrappers import Response

from beltwise.plant.access import STAFF
from beltwise.printing import custom_sheets
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.forms import Done, page, perform, submit
from beltwise.web.labels import blueprint
from beltwise.web.labels.forms import SheetForm
from beltwise.words import _


@blueprint.route("/sheets", methods=["GET", "POST"])
@allow(STAFF)
def sheets() -> Response:
    plant, form = current_plant(), SheetForm()

    def write() -> Done:
        custom_sheets.add_sheet(plant, form.to_sheet())
        return Done(url_for("labels.sheets"), _("The sheet is added. Choose it when you print."))

    return submit(form, write) or page("labels/sheets.html", form=form, sheets=custom_sheets.sheets_by_id(plant))


@blueprint.post("/sheets/<int:sheet_id>/remove")
@allow(STAFF)
def remove_sheet(sheet_id: int) -> Response:
    def write() -> Done:
        custom_sheets.remove_sheet(current_plant(), sheet_id)
        return Done(url_for("labels.sheets"), _("The sheet is removed."))

    return perform(write)
