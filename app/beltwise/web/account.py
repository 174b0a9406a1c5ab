"""A user's own language, units, password and API tokens."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import accounts, logins, tokens
from beltwise.plant.access import EVERYONE, ROLE_NAMES
from beltwise.records.accounts import Token, User
from beltwise.web.access import allow, start_login
from beltwise.web.arguments import return_url
from beltwise.web.current import current_plant
from beltwise.web.fields import LineField, PasswordField, RadioField
from beltwise.web.forms import Done, Form, no_store, page, perform, submit
from beltwise.web.login import NewPasswordForm
from beltwise.words import LANGUAGES, Reader, Text, Units, _, reading_as

blueprint = Blueprint("account", __name__, url_prefix="/account")
UNIT_NAMES = {
    Units.METRIC: Text("Metric: mm, N, kW"),
    Units.METRIC_KGF: Text("Metric, with forces in kgf"),
    Units.INCH_POUND: Text("Inch-pound: in, lbf, hp"),
}


class PreferencesForm(Form):
    language = RadioField(Text("Language"), LANGUAGES, required=True)
    units = RadioField(Text("Units"), UNIT_NAMES, required=True)


class PasswordForm(NewPasswordForm):
    current_password = PasswordField(Text("Present password"))


class TokenForm(Form):
    name = LineField(Text("What it is for"), Text("Such as the maintenance system, or a store's sensor."))


@blueprint.route("", methods=["GET", "POST"])
@allow(EVERYONE)
def show() -> Response:
    plant = current_plant()
    user = plant.get(User, plant.actor.id)
    form = PreferencesForm(obj=user)

    def save() -> Done:
        reader = Reader(form.language.data, form.units.data)
        accounts.change_own_preferences(plant, reader)
        with reading_as(reader):
            return Done(url_for(".show"), _("Saved."))

    return submit(form, save) or page("account/show.html", form=form, user=user, role=ROLE_NAMES[user.role])


@blueprint.route("/password", methods=["GET", "POST"])
@allow(EVERYONE)
def password() -> Response:
    plant, form = current_plant(), PasswordForm()
    if form.current_password.data:
        # Else a phone that was left logged in would allow guesses without end.
        logins.count_guess(plant, plant.get(User, plant.actor.id).name_key, request.remote_addr or "")

    def save() -> Done:
        user = accounts.change_own_password(plant, form.current_password.data or "", form.password.data or "")
        logins.forgive_guesses(plant, user)
        start_login(user)
        return Done(url_for(".show"), _("Your password is changed, and your other devices are logged out."))

    return submit(form, save) or no_store(page("account/password.html", form=form))


@blueprint.route("/tokens", methods=["GET", "POST"])
@allow(EVERYONE)
def own_tokens() -> Response:
    plant, form = current_plant(), TokenForm()
    user = plant.get(User, plant.actor.id)
    made: list[str] = []

    def save() -> Done:
        made.append(tokens.add_token(plant, user, form.name.data or ""))
        return Done(url_for(".own_tokens"))

    answer = submit(form, save)
    # A new token is shown in this reply and nowhere else: a redirect would have to store it.
    if answer and not made:
        return answer
    return no_store(page("account/tokens.html", form=form, tokens=tokens.live_tokens(plant, user), made=made))


@blueprint.post("/tokens/<int:token_id>/revoke")
@allow(EVERYONE)
def revoke_token(token_id: int) -> Response:
    def revoke() -> Done:
        tokens.revoke_token(current_plant(), current_plant().get(Token, token_id))
        return Done(return_url(url_for(".own_tokens")), _("The token is revoked."))

    return perform(revoke)
