"""Tells whoever opens a drive's page that a fitting or a diagnosis is waiting to be carried on."""

from flask import render_template
from markupsafe import Markup

from beltwise.plant.guided_work import under_way
from beltwise.records.register import Drive
from beltwise.web.current import current_plant
from beltwise.web.fitting.pages import blueprint


@blueprint.app_template_global()
def work_under_way(drive: Drive, *, only_fitting: bool = False) -> Markup:
    """Nothing without a login: that page shows only the datasheet."""
    plant = current_plant()
    work = under_way(plant, drive) if plant.actor.role else []
    work = [each for each in work if each.is_fitting or not only_fitting]
    return Markup(render_template("fitting/_under_way.html", drive=drive, work=work) if work else "")
