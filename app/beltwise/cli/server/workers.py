"""Several worker processes, under gunicorn. Not on Windows."""

import socket
import ssl
from typing import Any
from wsgiref.types import WSGIApplication

from gunicorn.app.base import BaseApplication

from beltwise.cli.server import background
from beltwise.cli.server.https import FIRST_BYTE_WAIT_S, opens_with_tls, sent_on_to_https
from beltwise.cli.server.options import THREADS, Listening
from beltwise.plant.context import Database


class _TlsIfOffered:
    """Stands in for an SSL context, and leaves a plain connection plain."""

    def __init__(self, context: ssl.SSLContext) -> None:
        self._context = context

    def wrap_socket(self, connection: socket.socket, **options: Any) -> socket.socket:
        connection.settimeout(FIRST_BYTE_WAIT_S)
        secure = opens_with_tls(connection)
        connection.settimeout(None)
        return self._context.wrap_socket(connection, **options) if secure else connection


class _Gunicorn(BaseApplication):  # type: ignore[misc]
    def __init__(self, app: WSGIApplication, settings: dict[str, object]) -> None:
        self._app, self._settings = app, settings
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._settings.items():
            if name in self.cfg.settings:
                self.cfg.set(name, value)

    def load(self) -> WSGIApplication:
        return self._app


def serve(app: WSGIApplication, database: Database, listening: Listening, workers: int) -> None:
    port, tls = listening.port, listening.tls
    settings: dict[str, object] = {
        "bind": [f"fd://{listener.detach()}" for listener in listening.sockets],
        "workers": workers,
        "worker_class": "gthread",
        "threads": THREADS,
        "graceful_timeout": 10,
        "do_handshake_on_connect": True,
        "loglevel": "warning",
        "control_socket_disable": True,
        # The application decides whether to believe a proxy's headers.
        "forwarded_allow_ips": "",
        "post_worker_init": lambda _worker: background.start(database),
    }
    if tls:
        # A file name is what turns gunicorn's TLS on; the context already holds the certificate.
        settings |= {"certfile": __file__, "ssl_context": lambda _config, _default: _TlsIfOffered(tls)}
        app = sent_on_to_https(app, port, lambda environ: isinstance(environ["gunicorn.socket"], ssl.SSLSocket))
    # A connection must not be shared across a fork.
    database.engine.dispose()
    _Gunicorn(app, settings).run()
