"""Managing users."""

from flask import Blueprint, url_for
from werkzeug.wrappers import Response

from beltwise.plant import accounts, links, places, tokens
from beltwise.plant.access import ADMINS, ROLE_DUTIES, ROLE_NAMES
from beltwise.plant.paging import paged
from beltwise.records.accounts import Role, User
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.current import current_plant
from beltwise.web.fields import ChecklistField, ChoiceField, FlagField, HiddenNumberField, LineField, PasswordField
from beltwise.web.forms import Done, Form, no_store, page, submit
from beltwise.web.login import PASSWORD_HINT
from beltwise.words import Text, _

blueprint = Blueprint("users", __name__, url_prefix="/admin/users")
_ROLES = {role: Text("{role}: {duties}", role=ROLE_NAMES[role], duties=ROLE_DUTIES[role]) for role in Role}


class UserForm(Form):
    name = LineField(Text("Name"), Text("They log in with this, and it is shown beside their work."), required=True)
    role = ChoiceField(Text("Role"), _ROLES, required=True, default=Role.FITTER)
    site_ids = ChecklistField(
        Text("Only these sites"), Text("Tick none for every site. An admin always sees every site."), coerce=int
    )

    def __init__(self, **sources: object) -> None:
        super().__init__(**sources)
        self.site_ids.choices = [(site.id, site.name) for site in places.sites(current_plant())]


class NewUserForm(UserForm):
    password = PasswordField(Text("First password"), PASSWORD_HINT)


class EditUserForm(UserForm):
    disabled = FlagField(Text("Disabled"), Text("Ends their logins, tokens and calendar feed at once."))
    version = HiddenNumberField()


@blueprint.get("")
@allow(ADMINS)
def index() -> Response:
    plant = current_plant()
    users = paged(plant, accounts.all_users(), page_number())
    site_names = {site.id: site.name for site in places.sites(plant)}
    return page("users/index.html", users=users, roles=ROLE_NAMES, site_names=site_names)


@blueprint.route("/new", methods=["GET", "POST"])
@allow(ADMINS)
def create() -> Response:
    form = NewUserForm()

    def save() -> Done:
        user = accounts.add_user(current_plant(), **form.values("name", "role", "password", "site_ids"))
        return Done(url_for(".index"), _("{name} can log in now.", name=user.name))

    return submit(form, save) or no_store(page("users/form.html", form=form, user=None))


@blueprint.route("/<int:user_id>", methods=["GET", "POST"])
@allow(ADMINS)
def edit(user_id: int) -> Response:
    plant = current_plant()
    user = plant.get(User, user_id)
    form = EditUserForm(obj=user)

    def save() -> Done:
        accounts.edit_user(plant, user, **form.values("name", "role", "disabled", "site_ids", "version"))
        return Done(url_for(".index"), _("Saved."))

    return submit(form, save) or page("users/form.html", form=form, user=user, tokens=tokens.live_tokens(plant, user))


@blueprint.post("/<int:user_id>/reset-link")
@allow(ADMINS)
def reset_link(user_id: int) -> Response:
    plant = current_plant()
    user = plant.get(User, user_id)
    return no_store(page("users/reset_link.html", user=user, link=links.reset_link(plant, user)))
