"""The one-time page that creates the first admin."""

from flask import Blueprint, current_app, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import accounts, links
from beltwise.plant.network import suggested_base_url
from beltwise.plant.settings import PlantSettings
from beltwise.web.access import public, start_login
from beltwise.web.admin import SettingsForm
from beltwise.web.current import current_plant
from beltwise.web.fields import LineField, PasswordField
from beltwise.web.forms import Done, no_store, page, submit
from beltwise.web.login import PASSWORD_HINT
from beltwise.words import Text

blueprint = Blueprint("setup", __name__)


class SetupForm(SettingsForm):
    admin_name = LineField(Text("Your name"), Text("You log in with this."), required=True)
    password = PasswordField(Text("Password"), PASSWORD_HINT)


@blueprint.route("/setup/<token>", methods=["GET", "POST"])
@public
def first_admin(token: str) -> Response:
    plant = current_plant()
    links.check_setup_token(plant, token)
    address = plant.database.environment.base_url or suggested_base_url(request.url_root.rstrip("/"))
    form = SetupForm(obj=PlantSettings(time_zone=plant.time_zone, base_url=address))

    def save() -> Done:
        start_login(accounts.set_up(plant, form.settings(), form.admin_name.data or "", form.password.data or ""))
        return Done(url_for("home.first_steps"))

    local_only = current_app.config.get("LISTENS_LOCALLY", False)
    return submit(form, save) or no_store(page("setup/first_admin.html", form=form, local_only=local_only))
