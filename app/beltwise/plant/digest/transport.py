"""Handing a message to a mail server, or to Apprise. Either way it goes as plain text."""

import logging
import smtplib
import ssl
from contextlib import suppress
from dataclasses import dataclass
from email.message import EmailMessage
from email.utils import formatdate, make_msgid

from beltwise.records.planning import DigestChannel, MailSecurity
from beltwise.words import _

_TIMEOUT_S = 20
_LONGEST_ERROR = 300


@dataclass(frozen=True)
class Message:
    subject: str
    body: str


@dataclass(frozen=True)
class Failure:
    """`partial` means that some recipients got it, so that sending again would repeat it to them."""

    reason: str
    partial: bool = False


def deliver(channel: DigestChannel, message: Message) -> Failure | None:
    try:
        return _by_apprise(channel.apprise_url, message) if channel.apprise_url else _by_email(channel, message)
    except (OSError, ValueError) as fault:  # SMTP and TLS errors are OSErrors.
        return Failure(f"{type(fault).__name__}: {fault}"[:_LONGEST_ERROR].replace("\0", ""))


def _by_email(channel: DigestChannel, message: Message) -> Failure | None:
    email = EmailMessage()
    email["Subject"], email["From"], email["To"] = message.subject, channel.sender, channel.recipients
    email["Date"], email["Message-ID"] = formatdate(), make_msgid(domain=channel.sender.partition("@")[2])
    email["Auto-Submitted"] = "auto-generated"
    email.set_content(message.body, cte="quoted-printable")

    server = _connect(channel)
    try:
        if channel.smtp_security is MailSecurity.STARTTLS:
            server.starttls(context=ssl.create_default_context())
        if channel.smtp_user:
            server.login(channel.smtp_user, channel.smtp_password)
        refused = server.send_message(email)
        # The message has been accepted by now, so a rude goodbye is no failure.
        with suppress(OSError):
            server.quit()
    finally:
        server.close()
    if refused:
        return Failure(_("The mail server refused {addresses}.", addresses=", ".join(refused)), partial=True)
    return None


def _connect(channel: DigestChannel) -> smtplib.SMTP:
    host, port = channel.smtp_host, channel.smtp_port
    if channel.smtp_security is MailSecurity.TLS:
        return smtplib.SMTP_SSL(host, port, timeout=_TIMEOUT_S, context=ssl.create_default_context())
    return smtplib.SMTP(host, port, timeout=_TIMEOUT_S)


def _by_apprise(address: str, message: Message) -> Failure | None:
    from apprise import Apprise, LogCapture, NotifyFormat

    notifier = Apprise()
    notifier.add(address)
    with LogCapture(level=logging.WARNING, fmt="%(message)s") as log:  # type: ignore[no-untyped-call]
        if notifier.notify(title=message.subject, body=message.body, body_format=NotifyFormat.TEXT):
            return None
        return Failure(" ".join(log.getvalue().split())[:_LONGEST_ERROR] or _("The service did not take the message."))
