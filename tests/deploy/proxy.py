"""A real nginx on loopback, with the shipped configuration. Only its names, ports and paths are changed."""

import os
import shutil
import socket
import subprocess
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import trustme

from tests.support import lacking
from tests.support.servers import free_port, wait_for

SHIPPED = Path(__file__).parents[2] / "deploy" / "nginx.conf"
PREFIX = "/belts"


@dataclass
class Proxy:
    folder: Path
    http_port: int
    https_port: int

    @property
    def base_url(self):
        return f"https://127.0.0.1:{self.https_port}{PREFIX}"

    @property
    def authority(self):
        return str(self.folder / "authority.pem")

    def is_up(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.https_port)) == 0


def _configuration(proxy, server_ports):
    site = SHIPPED.read_text(encoding="utf-8")
    for shipped, ours in {
        "127.0.0.1:8001;": f"127.0.0.1:{server_ports[0]};",
        "127.0.0.1:8002;": f"127.0.0.1:{server_ports[1]};",
        "listen 80;": f"listen 127.0.0.1:{proxy.http_port};",
        "listen 443 ": f"listen 127.0.0.1:{proxy.https_port} ",
        "https://plant.example": f"https://127.0.0.1:{proxy.https_port}",
        "/etc/beltwise": str(proxy.folder),
        "/var/log/nginx": str(proxy.folder),
    }.items():
        assert shipped in site
        site = site.replace(shipped, ours)
    kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    temporary = "".join(f"{kind}_temp_path {proxy.folder}/{kind};" for kind in kinds)
    # As root, nginx would hand the work to a user who cannot enter the test's folder.
    user = "user root;" if os.geteuid() == 0 else ""
    return f"""{user} daemon off; pid {proxy.folder}/nginx.pid; events {{}}
        http {{ {temporary} access_log off; add_header Served-By $upstream_addr always;\n{site}}}"""


@contextmanager
def proxying(folder, server_ports):
    program = shutil.which("nginx") or shutil.which("nginx", path="/usr/sbin") or lacking("nginx")
    proxy, authority = Proxy(folder, free_port(), free_port()), trustme.CA()
    issued = authority.issue_cert("127.0.0.1")
    authority.cert_pem.write_to_path(proxy.authority)
    issued.cert_chain_pems[0].write_to_path(folder / "server.pem")
    issued.private_key_pem.write_to_path(folder / "server.key")
    (folder / "nginx.conf").write_text(_configuration(proxy, server_ports), encoding="utf-8")
    with subprocess.Popen([program, "-p", folder, "-e", folder / "error.log", "-c", folder / "nginx.conf"]) as nginx:
        try:
            wait_for(lambda: nginx.poll() is not None or proxy.is_up())
            assert nginx.poll() is None
            yield proxy
        finally:
            nginx.terminate()
