"""Where the daily digest goes, and how its last deliveries went."""

from dataclasses import fields

from flask import Blueprint, flash, g, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import places
from beltwise.plant.access import ADMINS
from beltwise.plant.digest import channels, sending
from beltwise.plant.digest.channels import Email, Timing
from beltwise.plant.digest.content import digest_for
from beltwise.records.planning import DigestChannel, DigestDelivery, MailSecurity
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, FlagField, HiddenNumberField, LineField, PasswordField, WholeField
from beltwise.web.forms import Done, Form, no_store, page, perform, submit
from beltwise.words import LANGUAGES, Text, _, current_reader

blueprint = Blueprint("digest", __name__, url_prefix="/digest")
_SECURITY_NAMES = {
    MailSecurity.STARTTLS: Text("STARTTLS (usually port 587)"),
    MailSecurity.TLS: Text("TLS (usually port 465)"),
    MailSecurity.NONE: Text("None (usually port 25)"),
}
_KEPT = Text("It is never shown again. When editing, leave it empty to keep it.")


class ChannelForm(Form):
    version = HiddenNumberField()
    name = LineField(Text("Name"), Text("Such as “Maintenance office”."), required=True)
    site_id = ChoiceField(Text("Site"), blank=Text("All sites"))
    hour = ChoiceField(Text("Send at"), {hour: f"{hour:02}:00" for hour in range(24)}, required=True)
    language = ChoiceField(Text("Language"), LANGUAGES, required=True)
    enabled = FlagField(Text("Send it every day"))


class EmailForm(ChannelForm):
    recipients = LineField(Text("Recipients"), Text("Email addresses, with commas between them."), required=True)
    sender = LineField(Text("Sender's address"), required=True)
    smtp_host = LineField(Text("Mail server"), required=True)
    smtp_port = WholeField(Text("Port"), required=True)
    smtp_security = ChoiceField(Text("Encryption"), _SECURITY_NAMES, required=True)
    smtp_user = LineField(Text("User name"), Text("Leave it empty if the server needs no login."))
    smtp_password = PasswordField(Text("Password"), _KEPT)


class AppriseForm(ChannelForm):
    apprise_url = PasswordField(Text("Apprise address"), _KEPT)


@blueprint.get("")
@allow(ADMINS)
def index() -> Response:
    return _index()


@blueprint.route("/new", methods=["GET", "POST"])
@blueprint.route("/<int:channel_id>", methods=["GET", "POST"])
@allow(ADMINS)
def edit(channel_id: int | None = None) -> Response:
    plant = current_plant()
    channel = None if channel_id is None else plant.get(DigestChannel, channel_id)
    by_email = not (channel.apprise_url if channel else request.args.get("apprise"))
    blank = DigestChannel(name="", created_at=plant.now, language=current_reader().language)
    form = (EmailForm if by_email else AppriseForm)(data=(channel or blank).model_dump(exclude={*blank.secret_columns}))
    form.site_id.offer({site.id: site.name for site in places.sites(plant)})

    def save() -> Done:
        timing = Timing(**form.values(*(field.name for field in fields(Timing))))
        route = Email(**form.values(*(field.name for field in fields(Email)))) if by_email else None
        version = form.version.data if channel else None
        channels.save_channel(plant, channel, timing, route or form["apprise_url"].data or "", version)
        return Done(url_for(".index"), _("Saved. Send a test to be sure that it arrives."))

    return submit(form, save) or no_store(page("digest/edit.html", form=form, channel=channel, by_email=by_email))


@blueprint.post("/<int:channel_id>/test")
@allow(ADMINS)
def send_test(channel_id: int) -> Response:
    """Not through `perform`: a slow mail server must not hold up the plant's other writes."""
    failure = sending.send_test(current_plant(), current_plant().get(DigestChannel, channel_id))
    if failure:
        g.form_status = 422
        return _index(failure.reason)
    flash(_("The test was sent."))
    return redirect(url_for(".index"), 303)


@blueprint.post("/<int:channel_id>/remove")
@allow(ADMINS)
def remove(channel_id: int) -> Response:
    def write() -> Done:
        channels.remove_channel(current_plant(), current_plant().get(DigestChannel, channel_id))
        return Done(url_for(".index"), _("The channel is removed."))

    return perform(write)


@blueprint.post("/deliveries/<int:delivery_id>/retry")
@allow(ADMINS)
def retry(delivery_id: int) -> Response:
    def write() -> Done:
        sending.retry_now(current_plant(), current_plant().get(DigestDelivery, delivery_id))
        return Done(url_for(".index"), _("It will be tried again within a minute."))

    return perform(write)


def _index(test_failure: str | None = None) -> Response:
    plant = current_plant()
    sample = DigestChannel(name="", created_at=plant.now, language=current_reader().language)
    return page(
        "digest/index.html",
        channels=channels.channels(plant),
        deliveries=sending.recent_deliveries(plant),
        sample=digest_for(plant, sample),
        test_failure=test_failure,
    )
