import logging

import pytest

from beltwise.cli.application import create_app
from beltwise.cli.server.logs import log_requests
from beltwise.plant import links
from tests.support.api import token_for
from tests.support.plants import user_for


@pytest.mark.sqlite_only
def test_the_log_names_the_route_and_the_user_but_no_secret(plant, database, monkeypatch, caplog):
    app, token, secret = create_app(database), token_for(database, "admin"), "1-2-abcdef"
    log_requests(app)
    caplog.set_level(logging.DEBUG, "beltwise")
    monkeypatch.setattr(links, "user_to_reset", lambda *_arguments: 1 / 0)
    assert app.test_client().get(f"/reset/{secret}").status_code == 500
    app.test_client().get("/api/v1/", headers={"Authorization": f"Bearer {token}"})
    assert "GET /reset/<token> failed" in caplog.text
    assert caplog.messages[-1].startswith("GET /api/v1/ 200")
    assert f"user={user_for(database, 'admin').id} " in caplog.messages[-1]
    assert (secret in caplog.text, token in caplog.text) == (False, False)
