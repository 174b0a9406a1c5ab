"""The one-time page that creates the first admin."""

import socket
from urllib.parse import urlsplit

import psutil
from flask import Blueprint, current_app, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import accounts, links
from beltwise.plant.settings import PlantSettings, phones_can_reach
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


def suggested_base_url(opened_at: str) -> str:
    """The address in use, if a phone could use it too; else this computer's address on its network."""
    if phones_can_reach(opened_at):
        return opened_at
    parts = urlsplit(opened_at)
    port = f":{parts.port}" if parts.port else ""
    candidates = (f"{parts.scheme}://{host}{port}{parts.path}" for host in _own_hosts())
    return next(filter(phones_can_reach, candidates), opened_at)


def _own_hosts() -> list[str]:
    interfaces = [entry for entries in psutil.net_if_addrs().values() for entry in entries]
    return [entry.address for entry in interfaces if entry.family == socket.AF_INET] + [socket.gethostname()]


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
