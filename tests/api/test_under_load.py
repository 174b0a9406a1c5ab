import json
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from threading import Barrier

from beltwise.plant.stock.holdings import holdings
from tests.support.api import token_for
from tests.support.servers import serving

CLIENTS = 20


def test_twenty_clients_racing_for_ten_belts_get_ten_and_a_retry_counts_once(plant, database, environment):
    token = token_for(database, "storekeeper")

    def at_once(kind, quantity, keys):
        body = json.dumps({"kind": kind, "belt": "B59", "quantity": quantity, "store": "Main"})
        start = Barrier(CLIENTS)

        def send(key):
            headers = {"Authorization": f"Bearer {token}", "Idempotency-Key": key}
            with closing(HTTPConnection("127.0.0.1", server.port, timeout=120)) as connection:
                start.wait()
                connection.request("POST", "/api/v1/stock/movements", body, headers)
                reply = connection.getresponse()
                return reply.status, reply.read()

        with ThreadPoolExecutor(CLIENTS) as clients:
            return list(clients.map(send, keys))

    with serving(environment, "--workers", 3) as server:
        receipts = at_once("receive", 10, ["one delivery"] * CLIENTS)
        assert set(receipts) == {(201, receipts[0][1])}
        assert [holding.quantity for holding in holdings(plant)] == [10]
        keys = [f"issue {number}" for number in range(CLIENTS)]
        issues = at_once("issue", 1, keys)
        assert Counter(status for status, _body in issues) == {201: 10, 409: 10}
        assert at_once("issue", 1, keys) == issues
    assert holdings(plant) == []
