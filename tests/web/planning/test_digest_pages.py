import socket

import pytest

from beltwise.plant.digest.channels import channels

pytestmark = pytest.mark.sqlite_only


def test_a_failed_test_says_why_and_the_password_is_never_shown(plant, client_as):
    admin = client_as("admin")
    assert "The digest is off" in admin.get("/digest").words
    # Bound but not listening, so it refuses the connection.
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        server = {"smtp_host": "127.0.0.1", "smtp_port": str(closed.getsockname()[1]), "smtp_user": "belts"}
        people = {"name": "Office", "recipients": "a@plant.example", "sender": "b@plant.example"}
        admin.submit("/digest/new", people | server | {"smtp_password": "letmein"})
        assert "The test failed: ConnectionRefusedError" in admin.submit("/digest", form="form[action$=test]").words
    assert "letmein" not in admin.get("/digest/1").text
    admin.submit("/digest/1", {"hour": "0"})
    assert [(channel.hour, channel.smtp_password) for channel in channels(plant)] == [(0, "letmein")]
    assert "The digest is off" in admin.submit("/digest", form="form[action$=remove]").words


def test_an_address_that_apprise_does_not_know_is_refused(client_as):
    reply = client_as("admin").submit("/digest/new?apprise=1", {"name": "Chat", "apprise_url": "pigeon://loft"})
    assert (reply.status_code, "Apprise does not understand" in reply.words) == (422, True)
