"""The default server. It runs on every system."""

from wsgiref.types import WSGIApplication

import waitress

from beltwise.cli.server import background
from beltwise.cli.server.https import sent_on_to_https
from beltwise.cli.server.options import THREADS, Listening, listen
from beltwise.cli.server.relay import Relay
from beltwise.plant.context import Database


def serve(app: WSGIApplication, database: Database, listening: Listening) -> None:
    sockets = listening.sockets
    if listening.tls:
        sockets = [listen("127.0.0.1", 0)]
        relay = Relay(listening, sockets[0])
        relay.start()
        app = sent_on_to_https(app, listening.port, relay.identify)
    background.start(database)
    # The application decides whether to believe a proxy's headers, so waitress must leave them alone.
    waitress.serve(
        app, sockets=sockets, threads=THREADS, connection_limit=400, clear_untrusted_proxy_headers=False, _quiet=True
    )
