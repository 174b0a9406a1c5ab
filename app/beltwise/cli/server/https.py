"""Labels printed with `http://` must still arrive once the server has a certificate, so one port speaks both."""

import socket
from collections.abc import Callable, Iterable
from urllib.parse import urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.utils import redirect
from werkzeug.wsgi import get_current_url

FIRST_BYTE_WAIT_S = 15
_TLS_HANDSHAKE = b"\x16"
# A monitor on this computer has no reason to trust the certificate.
_LEFT_ON_HTTP = {"/healthz", "/readyz"}


def opens_with_tls(connection: socket.socket) -> bool:
    return connection.recv(1, socket.MSG_PEEK) == _TLS_HANDSHAKE


def sent_on_to_https(app: WSGIApplication, port: int, is_tls: Callable[[WSGIEnvironment], bool]) -> WSGIApplication:
    def respond(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ["wsgi.url_scheme"] = "https" if is_tls(environ) else "http"
        if environ["wsgi.url_scheme"] == "https" or environ.get("PATH_INFO") in _LEFT_ON_HTTP:
            return app(environ, start_response)
        asked = urlsplit(get_current_url(environ))
        host = asked.netloc.removesuffix(f":{asked.port}")
        secure = asked._replace(scheme="https", netloc=host if port == 443 else f"{host}:{port}")
        # Not permanent: a browser would remember that even after the certificate was taken away.
        return redirect(secure.geturl(), 307)(environ, start_response)

    return respond
