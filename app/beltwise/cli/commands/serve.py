import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from beltwise.cli.application import create_app
from beltwise.cli.database import open_database
from beltwise.cli.server import logs, one_process
from beltwise.cli.server.options import Listening, listen, tls_context
from beltwise.plant import links
from beltwise.plant.context import Database
from beltwise.plant.network import suggested_base_url
from beltwise.plant.settings import PlantSettings, change_settings, phones_can_reach, plant_settings
from beltwise.settings import Settings
from beltwise.words import InputError, Text, _

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_PORT = click.IntRange(0, 65_535)


@contextmanager
def _demo_database(base_url: str) -> Iterator[Database]:
    from beltwise.demo import fill_showcase

    folder, owner = Path(tempfile.mkdtemp(prefix="beltwise-demo-")), os.getpid()
    # Given outright, so that no variable can point the demo's open logins at a real plant.
    environment = Settings(data_dir=folder, database_url=None, secret_key=None, backup_dir=None)
    try:
        with open_database(environment, long_lived=True) as database:
            with database.open() as plant:
                change_settings(plant, PlantSettings(_("Made-up plant"), "UTC", base_url))
                fill_showcase(plant)
            yield database
    finally:
        # A gunicorn worker leaves through here too.
        if os.getpid() == owner:
            shutil.rmtree(folder, ignore_errors=True)


def _announce(database: Database, address: str, local_only: bool) -> None:
    with database.open() as plant:
        # A wrong BELTWISE_BASE_URL is refused now, rather than on the first page.
        base_url = plant_settings(plant).base_url
        token = links.setup_token(plant)
    if database.environment.trusted_proxies and database.environment.base_url:
        address = base_url
    click.echo(_("Beltwise is at {address}", address=address))
    if token:
        click.echo(_("Create the first admin with this link, which works once:") + f"\n\n  {address}/setup/{token}\n")
    if local_only:
        click.echo(_("Only this computer can reach it. For phones: make run HOST=0.0.0.0, or --host 0.0.0.0"))


@click.command("serve")
@click.option("--host", default="127.0.0.1", show_default=True, help="0.0.0.0 opens it to the plant's network.")
@click.option("--port", type=_PORT, default=8000, show_default=True, help="The port to listen on.")
@click.option("--workers", type=click.IntRange(1, 64), help="Run this many processes, under gunicorn.")
@click.option("--demo", is_flag=True, help="Serve a throwaway, made-up plant, with a one-click login for each role.")
@click.option("--cert", type=_FILE, help="A PEM certificate. The port then takes HTTPS, and sends HTTP on to it.")
@click.option("--key", type=_FILE, help="The certificate's key, if it is in a file of its own.")
@click.option(
    "--also-port", "other_ports", type=_PORT, multiple=True, help="Also listen on a port that old labels name."
)
@click.option("--verbose", is_flag=True, help="Log every request.")
def command(
    host: str,
    port: int,
    workers: int | None,
    demo: bool,
    cert: Path | None,
    key: Path | None,
    other_ports: tuple[int, ...],
    verbose: bool,
) -> None:
    """Serve the plant's pages and API."""
    if workers and os.name == "nt":
        raise InputError("workers", Text("Windows runs one process. Leave this option out."))
    listening = Listening([listen(host, each) for each in (port, *other_ports)], tls_context(cert, key))
    logs.start_logging(verbose)
    everywhere = host in {"0.0.0.0", "::"}
    shown_host = "localhost" if everywhere else f"[{host}]" if ":" in host else host
    address = f"{'https' if listening.tls else 'http'}://{shown_host}:{listening.port}"
    if demo:
        opened = _demo_database(suggested_base_url(address) if everywhere else address)
    else:
        opened = open_database(long_lived=True)
    # Being stopped must leave through the `with`, which throws the demo away.
    signal.signal(signal.SIGTERM, lambda *_signal: sys.exit(0))
    with opened as database:
        local_only = not (everywhere or phones_can_reach(address) or database.environment.trusted_proxies)
        app = create_app(database, demo=demo)
        app.config["LISTENS_LOCALLY"] = local_only
        logs.log_requests(app)
        _announce(database, address, local_only)
        if workers:
            from beltwise.cli.server.workers import serve

            serve(app, database, listening, workers)
        else:
            one_process.serve(app, database, listening)
