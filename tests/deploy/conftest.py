"""One plant for all of these tests: two servers on one PostgreSQL, behind nginx."""

from contextlib import ExitStack

import pytest

from beltwise.demo import fill_showcase
from beltwise.plant.context import Database
from beltwise.settings import Settings
from tests.deploy.proxy import proxying
from tests.support.plants import PASSWORD
from tests.support.servers import free_port, serving
from tests.support.visitors import Visitor


class Deployment:
    def __init__(self, proxy, ports, database):
        self.proxy, self.ports, self.database, self.url = proxy, ports, database, proxy.base_url
        self.running = ExitStack()
        self.admin = self.visitor()

    def visitor(self):
        visitor = Visitor()
        visitor.verify = self.proxy.authority
        return visitor

    def start_both_at_once(self):
        self.running.close()
        environment = {
            "BELTWISE_DATA_DIR": str(self.database.environment.data_dir),
            "BELTWISE_DATABASE_URL": self.database.environment.database_url,
            "BELTWISE_BASE_URL": self.url,
            "BELTWISE_TRUSTED_PROXIES": "1",
        }
        # One runs under waitress, and the other under gunicorn.
        self.servers = [
            self.running.enter_context(serving(environment, "--verbose", *workers, port=port, wait=False))
            for port, workers in zip(self.ports, [(), ("--workers", 1)], strict=True)
        ]
        for server in self.servers:
            server.wait_until_up()

    def on(self, server, send):
        """Has that server answer a request. nginx takes them in turn, so the other's turn is used up first."""
        for _turn in self.ports:
            if not self.admin.get(f"{self.url}/healthz").headers["Served-By"].endswith(f":{server.port}"):
                break
        reply = send()
        assert reply.headers["Served-By"] == f"127.0.0.1:{server.port}"
        return reply


@pytest.fixture(scope="module")
def deployment(cluster, tmp_path_factory):
    folder, ports = tmp_path_factory.mktemp("deployment"), [free_port(), free_port()]
    database = Database(Settings(data_dir=folder, database_url=cluster.create_database("deployment")))
    with proxying(folder, ports) as proxy:
        made = Deployment(proxy, ports, database)
        with made.running, made.admin:
            made.start_both_at_once()
            made.first_outputs = [server.output for server in made.servers]
            made.setup_links = [server.setup_link for server in made.servers]
            typed = {"name": "Test plant", "time_zone": "UTC", "admin_name": "Ada", "password": PASSWORD}
            made.setup_reply = made.admin.submit(made.setup_links[0], typed)
            assert made.setup_reply.status_code == 303
            with database.open() as plant:
                fill_showcase(plant)
            yield made
    database.engine.dispose()
