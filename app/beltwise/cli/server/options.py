"""Where and how to listen."""

import socket
import ssl
from dataclasses import dataclass
from pathlib import Path

from beltwise.words import InputError, Text

THREADS = 8


@dataclass(frozen=True)
class Listening:
    """With `tls`, every socket takes both HTTPS and HTTP, and HTTP is sent on to HTTPS on the first."""

    sockets: list[socket.socket]
    tls: ssl.SSLContext | None

    @property
    def port(self) -> int:
        return int(self.sockets[0].getsockname()[1])


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except OSError as fault:
        message = Text("Cannot listen on {host}, port {port}: {cause}", host=host, port=port, cause=fault.strerror)
        raise InputError("port", message) from fault


def tls_context(certificate: Path | None, key: Path | None) -> ssl.SSLContext | None:
    if certificate is None and key is None:
        return None
    if certificate is None:
        raise InputError("cert", Text("A key needs its certificate."))
    context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    try:
        context.load_cert_chain(certificate, key, password="")
    except ssl.SSLError as fault:
        raise InputError("cert", Text("Give a PEM certificate and its own key, with no passphrase.")) from fault
    return context
