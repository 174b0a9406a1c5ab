"""A real `beltwise serve`, and a client light enough not to hide the server's time."""

import re
import time
from collections.abc import Iterator
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlencode

import psutil

from benchmarks.plants import PASSWORD, Folder
from tests.support.servers import Server, serving

# Longer than the pause before a server's first round of periodic work.
_QUIET_FOR_S = 2.5
_QUIET_CPU_S = 0.05


def wait_until_idle(server: Server) -> None:
    process = psutil.Process(server.process.pid)
    while True:
        before_s = sum(process.cpu_times()[:2])
        time.sleep(_QUIET_FOR_S)
        if sum(process.cpu_times()[:2]) - before_s < _QUIET_CPU_S and not process.children():
            return


@contextmanager
def idle_server(folder: Folder) -> Iterator[Server]:
    """It has finished the periodic work that it does on starting."""
    with serving(folder.environment) as server:
        wait_until_idle(server)
        yield server


class Phone:
    """Keeps its connection and its cookie, and takes compressed pages."""

    def __init__(self, server: Server, user: str | None = None) -> None:
        self._connection = HTTPConnection("127.0.0.1", server.port)
        self._headers = {"Accept-Encoding": "gzip"}
        if user:
            token = re.search(rb'name="csrf_token" value="([^"]+)"', self._ask("/login"))[1]
            self._ask("/login", urlencode({"name": user, "password": PASSWORD, "csrf_token": token}))

    def load_ms(self, address: str) -> float:
        started = time.perf_counter()
        self._ask(address)
        return 1000 * (time.perf_counter() - started)

    def _ask(self, address: str, form: str | None = None) -> bytes:
        sent = {"Content-Type": "application/x-www-form-urlencoded"} if form else {}
        self._connection.request("POST" if form else "GET", address, form, self._headers | sent)
        response = self._connection.getresponse()
        body = response.read()
        if response.status != (303 if form else 200):
            raise RuntimeError(f"{address} answered {response.status}")
        if cookie := response.headers["Set-Cookie"]:
            self._headers["Cookie"] = cookie.partition(";")[0]
        return body
