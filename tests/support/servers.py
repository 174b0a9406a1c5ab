"""`beltwise serve`, in a process of its own."""

import os
import re
import secrets
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

BELTWISE = (sys.executable, "-m", "beltwise")
STARTS_WITHIN_S = 120


@dataclass
class Server:
    process: subprocess.Popen
    log: Path
    port: int

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def output(self):
        return self.log.read_text(encoding="utf-8")

    @property
    def setup_link(self):
        return re.search(r"\S+/setup/\S+", self.output)[0]

    def _announced(self):
        return re.search(r"Beltwise is at (\S+)\n", self.output)

    def wait_until_up(self):
        """Nothing is sent until the server says that it holds the port, which could be another program's till then."""
        wait_for(lambda: self.process.poll() is not None or self._announced())
        if not self._announced():
            raise RuntimeError(f"The server did not start:\n{self.output}")
        self.port = self.port or urlsplit(self._announced()[1]).port
        urllib.request.urlopen(f"{self.url}/healthz", timeout=STARTS_WITHIN_S).close()


def free_port():
    """Below the range that the system hands out, so that it is unlikely to be taken before it is used."""
    while True:
        with suppress(OSError), socket.create_server(("127.0.0.1", 20_000 + secrets.randbelow(12_000))) as probe:
            return probe.getsockname()[1]


def wait_for(condition, within_s=STARTS_WITHIN_S):
    """The condition's first true value, or None once the time is up."""
    deadline = time.monotonic() + within_s
    while not (value := condition()):
        if time.monotonic() > deadline:
            return None
        time.sleep(0.1)
    return value


@contextmanager
def serving(environment, *arguments, program=BELTWISE, port=0, wait=True):
    with tempfile.TemporaryDirectory() as folder, (Path(folder) / "log").open("w") as log:
        command = [*program, "serve", "--port", str(port), *map(str, arguments)]
        process = subprocess.Popen(command, env=os.environ | environment, cwd=folder, stdout=log, stderr=log)
        try:
            server = Server(process, Path(log.name), port)
            if wait:
                server.wait_until_up()
            yield server
        finally:
            process.terminate()
            process.wait(STARTS_WITHIN_S)
