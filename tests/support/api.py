"""A client that calls the API with a token, as another program would."""

import pytest

from beltwise.plant.tokens import add_token
from tests.support.plants import user_for

MOVEMENTS = "/stock/movements"


def token_for(database, role, site_ids=None):
    user = user_for(database, role, site_ids)
    with database.open() as plant:
        return add_token(plant, user)


def faults(reply, status=422):
    """The fields that a problem document names."""
    assert (reply.status_code, reply.mimetype) == (status, "application/problem+json"), reply.text
    assert reply.json["status"] == status
    return [fault["field"] for fault in reply.json["errors"]]


class Caller:
    def __init__(self, client, token):
        self.client, self.token = client, token

    def send(self, method, address, body=None, headers=None, **options):
        headers = {"Authorization": f"Bearer {self.token}"} | (headers or {})
        address = address if address.startswith("/api/") else f"/api/v1{address}"
        options |= {} if body is None else {"json": body}
        return self.client.open(address, method=method, headers=headers, **options)

    def _answer(self, method, address, body=None, **options):
        reply = self.send(method, address, body, **options)
        assert reply.status_code in (200, 201), reply.text
        return reply.json

    def get(self, address, **query):
        return self._answer("GET", address, query_string=query or None)

    def items(self, address, **query):
        return self.get(address, **query)["items"]

    def post(self, address, /, **body):
        return self._answer("POST", address, body)

    def patch(self, address, /, **body):
        return self._answer("PATCH", address, {"version": self.get(address)["version"], **body})


@pytest.fixture
def api_as(app, database):
    return lambda role, site_ids=None: Caller(app.test_client(), token_for(database, role, site_ids))


@pytest.fixture
def api(api_as):
    return api_as("admin")
