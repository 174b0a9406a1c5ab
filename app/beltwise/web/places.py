"""Sites and areas."""

from flask import Blueprint, url_for
from werkzeug.wrappers import Response

from beltwise.plant import places
from beltwise.plant.access import ADMINS, PLANNERS
from beltwise.records.register import Area, Site
from beltwise.web.access import allow
from beltwise.web.admin import ZonedForm
from beltwise.web.current import current_plant
from beltwise.web.fields import HiddenNumberField, LineField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.words import Text, _

blueprint = Blueprint("places", __name__, url_prefix="/places")


class AreaForm(Form):
    name = LineField(Text("Name"), required=True)
    version = HiddenNumberField()


class SiteForm(ZonedForm, AreaForm):
    pass


@blueprint.get("")
@allow(PLANNERS)
def index() -> Response:
    plant = current_plant()
    return page("places/index.html", sites=places.sites(plant), areas=places.areas(plant))


@blueprint.route("/sites/new", methods=["GET", "POST"])
@blueprint.route("/sites/<int:site_id>", methods=["GET", "POST"])
@allow(ADMINS)
def edit_site(site_id: int | None = None) -> Response:
    plant = current_plant()
    site = None if site_id is None else plant.get(Site, site_id)
    form = SiteForm(obj=site, data={"time_zone": plant.time_zone})

    def save() -> Done:
        places.save_site(plant, site, **form.values("name", "time_zone", "version"))
        return Done(url_for(".index"), _("Saved."))

    return submit(form, save) or page("places/form.html", form=form, title=site.name if site else _("Add a site"))


@blueprint.route("/areas/<int:area_id>", methods=["GET", "POST"])
@allow(PLANNERS)
def edit_area(area_id: int) -> Response:
    plant = current_plant()
    area = plant.get(Area, area_id)
    form = AreaForm(obj=area)

    def save() -> Done:
        places.rename_area(plant, area, **form.values("name", "version"))
        return Done(url_for(".index"), _("Saved."))

    return submit(form, save) or page("places/form.html", form=form, title=area.full_name)
