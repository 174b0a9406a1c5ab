"""Real clients against several worker processes."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from threading import Barrier

import pytest

from beltwise.plant.stock import ledger
from tests.support.api import token_for
from tests.support.servers import serving
from tests.support.stock import on_shelf, shelve

CLIENTS = 20


def race(port, token, belt, keys):
    """Every client asks for one belt at the same moment. Gives each one's status and answer."""
    body = json.dumps({"kind": "issue", "belt": belt, "quantity": 1, "store": "Main"})
    start = Barrier(len(keys))

    def ask(key):
        headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json", "Idempotency-Key": key}
        with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
            start.wait()
            connection.request("POST", "/api/v1/stock/movements", body, headers)
            reply = connection.getresponse()
            return reply.status, json.load(reply)

    with ThreadPoolExecutor(len(keys)) as clients:
        return list(clients.map(ask, keys))


@pytest.mark.skipif(sys.platform == "win32", reason="several workers need gunicorn")
def test_twenty_clients_racing_for_ten_belts_get_exactly_ten_and_a_retry_counts_once(plant, database, environment):
    shelve(plant, 6)
    shelve(plant, 4, bin="A2")
    shelve(plant, 10, "A42")
    token = token_for(database, "storekeeper")
    with serving(environment, "--workers", 3) as server:
        rivals = race(server.port, token, "B59", [f"client-{number}" for number in range(CLIENTS)])
        retries = race(server.port, token, "A42", ["one-request"] * CLIENTS)
    assert sorted(status for status, _answer in rivals) == [201] * 10 + [409] * 10
    assert {(status, answer["id"]) for status, answer in retries} == {(201, retries[0][1]["id"])}
    assert (on_shelf(plant, "B59"), on_shelf(plant, "A42")) == (0, 9)
    assert plant.count(ledger.movements(plant)) == 3 + 10 + 1
