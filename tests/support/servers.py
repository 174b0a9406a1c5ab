"""`beltwise serve`, in a process of its own."""

import os
import re
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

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

    def wait_until_up(self):
        deadline = time.monotonic() + STARTS_WITHIN_S
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                urllib.request.urlopen(f"{self.url}/healthz", timeout=STARTS_WITHIN_S).close()
                return
            except OSError:
                time.sleep(0.05)
        raise RuntimeError(f"The server did not start:\n{self.output}")


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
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
def serving(environment, *arguments, program=BELTWISE, port=None, wait=True):
    port = port or free_port()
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
