"""The plant's settings."""

from flask import Blueprint, url_for
from werkzeug.wrappers import Response

from beltwise.plant import validate
from beltwise.plant.access import ADMINS
from beltwise.plant.settings import PlantSettings, change_settings, phones_can_reach, plant_settings
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, FlagField, LineField
from beltwise.web.forms import Done, Form, page, submit
from beltwise.web.navigation import Entry, Section
from beltwise.words import Text, _

blueprint = Blueprint("admin", __name__, url_prefix="/admin")
NAVIGATION = [
    Entry(
        Section.ADMIN, 20, Text("Settings"), "admin.settings", "settings", also=("users", "places", "trail", "backups")
    )
]


class ZonedForm(Form):
    time_zone = ChoiceField(Text("Time zone"), required=True)

    def __init__(self, **sources: object) -> None:
        super().__init__(**sources)
        self.time_zone.offer({zone: zone.replace("_", " ") for zone in validate.time_zones()})


class SettingsForm(ZonedForm):
    name = LineField(Text("Plant name"), required=True)
    base_url = LineField(
        Text("Address that phones will use"),
        Text("It is printed in every label's QR code, so choose one that will not change."),
        required=True,
    )
    public_scans = FlagField(
        Text("A scanned label shows its machine's datasheet without a login"),
        Text("It never shows people's names, notes or photos."),
    )

    def settings(self) -> PlantSettings:
        return PlantSettings(**self.values("name", "time_zone", "base_url", "public_scans"))


@blueprint.route("", methods=["GET", "POST"])
@allow(ADMINS)
def settings() -> Response:
    plant = current_plant()
    present = plant_settings(plant)
    form = SettingsForm(obj=present)

    def save() -> Done:
        change_settings(plant, form.settings())
        return Done(url_for(".settings"), _("Saved."))

    return submit(form, save) or page(
        "admin/settings.html",
        form=form,
        reachable=phones_can_reach(present.base_url),
        fixed_address=plant.database.environment.base_url,
    )
