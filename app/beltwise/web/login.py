"""Logging in and out, and choosing a new password from a reset link."""

from flask import Blueprint, abort, current_app, flash, g, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import accounts, links, logins
from beltwise.plant.access import ROLE_DUTIES, ROLE_NAMES
from beltwise.records.accounts import Role
from beltwise.web.access import end_login, public, start_login
from beltwise.web.arguments import return_url
from beltwise.web.current import current_plant
from beltwise.web.fields import LineField, PasswordField
from beltwise.web.forms import Done, Form, no_store, page, submit
from beltwise.words import InputError, Text, _

blueprint = Blueprint("login", __name__)
PASSWORD_HINT = Text("At least {least} characters. A few words are easy to remember.", least=accounts.SHORTEST_PASSWORD)


class LoginForm(Form):
    name = LineField(Text("Name"), required=True)
    password = PasswordField(Text("Password"), required=True)


class NewPasswordForm(Form):
    password = PasswordField(Text("New password"), PASSWORD_HINT)


@blueprint.route("/login", methods=["GET", "POST"])
@public
def log_in() -> Response:
    plant, form = current_plant(), LoginForm()
    if request.method == "POST":
        g.form_status = 422
        try:
            if form.validate():
                start_login(
                    logins.log_in(plant, form.name.data or "", form.password.data or "", request.remote_addr or "")
                )
                return redirect(return_url(), 303)
        except InputError as fault:
            form.refuse(fault)
    demo_roles = [(role, ROLE_NAMES[role], ROLE_DUTIES[role]) for role in Role] if current_app.config["DEMO"] else []
    return no_store(page("login/login.html", form=form, demo_roles=demo_roles, is_set_up=accounts.has_admin(plant)))


@blueprint.post("/login/demo")
@public
def log_in_to_demo() -> Response:
    if not current_app.config["DEMO"]:
        abort(404)
    users = (user for user in accounts.active_users(current_plant()) if user.role == request.form.get("role"))
    start_login(min(users, key=lambda user: user.id, default=None) or abort(404))
    return redirect(return_url(), 303)


@blueprint.post("/logout")
@public
def log_out() -> Response:
    end_login()
    flash(_("You are logged out."))
    return redirect(url_for(".log_in"), 303)


@blueprint.route("/reset/<token>", methods=["GET", "POST"])
@public
def reset_password(token: str) -> Response:
    plant, form = current_plant(), NewPasswordForm()
    user = links.user_to_reset(plant, token)

    def save() -> Done:
        accounts.set_password(plant, links.user_to_reset(plant, token), form.password.data or "")
        logins.forgive_guesses(plant, user)
        return Done(url_for(".log_in"), _("Your password is changed. Log in with it."))

    return submit(form, save) or no_store(page("login/reset.html", form=form, user=user))
