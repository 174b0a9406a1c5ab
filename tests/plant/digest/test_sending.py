"""The digest against real servers on loopback: SMTP, and HTTP for Apprise."""

import json
import socket
import ssl
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from beltwise.plant import places
from beltwise.plant.digest import sending
from beltwise.plant.digest.channels import Email, Timing, save_channel
from beltwise.records.planning import DeliveryState, DigestDelivery, MailSecurity
from beltwise.words import InputError
from tests.support.planning import at, day, known_drive

sqlite_only = pytest.mark.sqlite_only
OFFICE = Timing(name="Office", hour=6)


class Mailbox:
    def __init__(self):
        self.messages = []
        self.answer = "250 OK"

    async def handle_DATA(self, _server, _session, envelope):  # noqa: N802 - aiosmtpd's name
        if self.answer.startswith("250"):
            self.messages.append(message_from_bytes(envelope.content, policy=policy.default))
        return self.answer


@pytest.fixture
def start_mail_server():
    servers = []

    def start(**options):
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        mailbox = Mailbox()
        servers.append(Controller(mailbox, hostname="127.0.0.1", port=port, server_hostname="localhost", **options))
        servers[-1].start()
        addresses = {"recipients": "planner@plant.example; stores@plant.example", "sender": "belts@plant.example"}
        return mailbox, Email(smtp_host="127.0.0.1", smtp_port=port, smtp_security=MailSecurity.NONE, **addresses)

    yield start
    for server in servers:
        server.stop()


@pytest.fixture
def mailbox(plant, start_mail_server):
    box, email = start_mail_server()
    with at("2027-01-11 05:00"):
        save_channel(plant, None, OFFICE, email)
    return box


def sent_after(plant, mailbox, *instants):
    """How many messages have arrived after the task has run at each instant."""
    counts = []
    for instant in instants:
        with at(instant), plant.database.open() as server:
            sending.send_digests(server)
        counts.append(len(mailbox.messages))
    plant.session.expire_all()
    return counts


@sqlite_only
def test_it_is_off_until_configured(plant, pump):
    sending.send_digests(plant)
    assert sending.recent_deliveries(plant) == []


@sqlite_only
def test_it_lists_late_jobs_as_plain_text(plant, mailbox):
    known_drive(plant, name="<b>Bomba</b> de presión", area="Pumps", last_checked_on="2026-09-20")
    sent_after(plant, mailbox, "2027-01-11 06:00")
    (message,) = mailbox.messages
    assert message["Subject"] == "Test plant, 11 Jan 2027: 1 overdue, 0 due today"
    assert (message["To"], message.get_content_type()) == ("planner@plant.example, stores@plant.example", "text/plain")
    assert "- P-101 <b>Bomba</b> de presión: Tension check (19 Dec 2026, Pumps)" in message.get_content()


@sqlite_only
def test_it_goes_once_a_day_from_its_hour_and_once_after_a_week_of_downtime(plant, mailbox):
    first_day = ("2027-01-11 05:59", "2027-01-11 06:00", "2027-01-11 06:01", "2027-01-12 05:59")
    assert sent_after(plant, mailbox, *first_day) == [0, 1, 1, 1]
    assert sent_after(
        plant, mailbox, "2027-01-19 14:00", "2027-01-19 14:01", "2027-01-22 05:00", "2027-01-22 06:00"
    ) == [2, 2, 2, 3]


def test_six_servers_at_once_send_one(plant, database, mailbox):
    together = threading.Barrier(6)

    def serve(_number):
        with database.open() as server:
            together.wait()
            sending.send_digests(server)

    with at("2027-01-11 06:00"), ThreadPoolExecutor(6) as pool:
        list(pool.map(serve, range(6)))
    assert len(mailbox.messages) == 1


def test_a_failure_is_shown_and_retried_until_it_arrives(plant, mailbox):
    mailbox.answer = "451 Try later"
    sent_after(plant, mailbox, "2027-01-11 06:00")
    assert sending.failing_channels(plant) == ["Office"]
    assert "Try later" in sending.recent_deliveries(plant)[0].error
    mailbox.answer = "250 OK"
    assert sent_after(plant, mailbox, "2027-01-11 06:04", "2027-01-11 06:05", "2027-01-11 09:00") == [0, 1, 1]
    assert sending.failing_channels(plant) == []


@sqlite_only
def test_a_digest_cut_off_by_a_crash_is_sent_again_only_when_an_admin_asks(plant, mailbox):
    with at("2027-01-11 06:00"), plant.writing():
        delivery = plant.add(DigestDelivery(channel_id=1, day=day("2027-01-11"), tried_at=plant.now, attempts=1))
    assert sent_after(plant, mailbox, "2027-01-11 06:01", "2027-01-11 07:00") == [0, 0]
    assert delivery.state is DeliveryState.FAILED
    with at("2027-01-11 08:00"):
        sending.retry_now(plant, delivery)
    assert sent_after(plant, mailbox, "2027-01-11 08:00", "2027-01-11 08:01") == [1, 1]


@sqlite_only
def test_a_sites_digest_has_its_own_jobs_at_its_own_hour(plant, start_mail_server):
    box, email = start_mail_server()
    with at("2027-01-10 12:00"):
        site = places.save_site(plant, None, "Tokyo", "Asia/Tokyo")
        known_drive(plant, "OURS", site="Tokyo")
        known_drive(plant, "THEIRS", site="Elsewhere")
    with at("2027-01-10 16:00"):
        save_channel(plant, None, replace(OFFICE, site_id=site.id), email)
    assert sent_after(plant, box, "2027-01-10 20:59", "2027-01-10 21:00") == [0, 1]
    assert "OURS" in box.messages[0].get_content()
    assert "THEIRS" not in box.messages[0].get_content()


@sqlite_only
def test_a_login_goes_only_over_tls_to_a_server_that_is_trusted(plant, start_mail_server, tmp_path, monkeypatch):
    authority, tls = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(tls)
    box, email = start_mail_server(
        tls_context=tls,
        auth_required=True,
        authenticator=lambda *given: AuthResult(success=given[-1].password == b"letmein", handled=False),
    )
    login = replace(email, smtp_security=MailSecurity.STARTTLS, smtp_user="belts", smtp_password="letmein")
    channel = save_channel(plant, None, OFFICE, login)
    assert "CERTIFICATE_VERIFY_FAILED" in sending.send_test(plant, channel).reason
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    save_channel(plant, channel, OFFICE, replace(login, smtp_password=""))
    assert (sending.send_test(plant, channel), len(box.messages)) == (None, 1)


@sqlite_only
def test_apprise_delivers_to_a_web_hook_and_reports_a_refusal(plant, pump):
    posted, statuses = [], [200, 500]

    class Hook(BaseHTTPRequestHandler):
        def do_POST(self):
            posted.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_response(statuses.pop(0))
            self.end_headers()

    with HTTPServer(("127.0.0.1", 0), Hook) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        channel = save_channel(plant, None, OFFICE, f"json://127.0.0.1:{server.server_port}/hook")
        accepted, refused = sending.send_test(plant, channel), sending.send_test(plant, channel)
        server.shutdown()
    assert accepted is None
    assert "P-101 Cooling water pump: Tension check" in posted[0]["message"]
    assert "500" in refused.reason


@sqlite_only
@pytest.mark.parametrize(
    ("field", "typed"),
    [
        ("recipients", "planner"),
        ("recipients", ""),
        ("sender", "a@plant.example\r\nBcc: b@plant.example"),
        ("smtp_host", "smtp://mail"),
        ("smtp_port", 70_000),
    ],
)
def test_a_bad_mail_setting_names_its_field(plant, field, typed):
    email = Email(recipients="a@plant.example", sender="b@plant.example", smtp_host="mail.plant.example")
    with pytest.raises(InputError) as refusal:
        save_channel(plant, None, OFFICE, replace(email, **{field: typed}))
    assert refusal.value.field == field
