"""Setting up where the digest goes. With no channel, nothing is ever sent."""

import re
from dataclasses import asdict, dataclass, replace

from sqlmodel import col, select

from beltwise.plant import validate
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant, action, expect_version
from beltwise.records.planning import DigestChannel, DigestDelivery, MailSecurity
from beltwise.records.register import Site
from beltwise.words import LANGUAGES, InputError, Text

_EMAIL_ADDRESS = re.compile(r"[\w.%+'-]+@[a-z0-9](?:[a-z0-9.-]*[a-z0-9])?", re.IGNORECASE | re.ASCII)
_HOST = re.compile(r"[\w.-]+|[0-9a-f:]+", re.IGNORECASE | re.ASCII)
_LONGEST_ADDRESS = 2000


@dataclass(frozen=True, kw_only=True)
class Timing:
    """`hour` is on the clock of the site, or of the plant for a digest of every site."""

    name: str
    site_id: int | None = None
    hour: int = 6
    language: str = "en"
    enabled: bool = True


@dataclass(frozen=True, kw_only=True)
class Email:
    """An empty password keeps the stored one, as long as the server and the user stay the same."""

    recipients: str
    sender: str
    smtp_host: str
    smtp_port: int = 587
    smtp_security: MailSecurity = MailSecurity.STARTTLS
    smtp_user: str = ""
    smtp_password: str = ""


def channels(plant: Plant) -> list[DigestChannel]:
    return plant.all(select(DigestChannel).order_by(col(DigestChannel.id)))


@action(ADMINS)
def save_channel(
    plant: Plant, channel: DigestChannel | None, timing: Timing, route: Email | str, version: int | None = None
) -> DigestChannel:
    """`route` is a mail server or an Apprise address. An empty address keeps the stored one."""
    channel = channel or DigestChannel(name="", created_at=plant.now)
    expect_version(channel, version)
    validate.within("hour", timing.hour, 0, 23)
    if timing.language not in LANGUAGES:
        raise InputError("language", Text("Choose one of the listed languages."))
    if timing.site_id is not None:
        plant.get(Site, timing.site_id, "site_id")
    values = asdict(timing) | {"name": validate.line("name", timing.name, required=True)}
    if isinstance(route, Email):
        values |= asdict(_checked_email(route, channel))
    else:
        values["apprise_url"] = _checked_apprise_url(route or channel.apprise_url)
    return plant.add(channel.sqlmodel_update(values))


@action(ADMINS)
def remove_channel(plant: Plant, channel: DigestChannel) -> None:
    for delivery in plant.all(select(DigestDelivery).where(DigestDelivery.channel_id == channel.id)):
        plant.session.delete(delivery)
    plant.session.delete(channel)


def _checked_email(email: Email, stored: DigestChannel) -> Email:
    recipients = re.split(
        r"[,;\s]+", validate.line("recipients", email.recipients, longest=_LONGEST_ADDRESS).strip(",; ")
    )
    host = validate.line("smtp_host", email.smtp_host, required=True)
    if not _HOST.fullmatch(host):
        raise InputError("smtp_host", Text("Give only the server's name, such as mail.example.com."))
    validate.within("smtp_port", email.smtp_port, 1, 65535)
    user = validate.line("smtp_user", email.smtp_user)
    same_login = (host, user) == (stored.smtp_host, stored.smtp_user)
    validate.line("smtp_password", email.smtp_password)
    return replace(
        email,
        recipients=", ".join(_checked_address("recipients", address) for address in recipients),
        sender=_checked_address("sender", email.sender),
        smtp_host=host,
        smtp_user=user,
        smtp_password=email.smtp_password or (stored.smtp_password if same_login else ""),
    )


def _checked_address(field: str, address: str) -> str:
    address = validate.line(field, address, required=True)
    if not _EMAIL_ADDRESS.fullmatch(address):
        raise InputError(field, Text("“{address}” is not an email address.", address=address))
    return address


def _checked_apprise_url(address: str) -> str:
    from apprise import Apprise

    address = validate.line("apprise_url", address, longest=_LONGEST_ADDRESS, required=True)
    if Apprise.instantiate(address) is None:
        raise InputError("apprise_url", Text("Apprise does not understand this address. Check it against its manual."))
    return address
