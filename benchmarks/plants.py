"""The made-up plants that the benchmarks share. Each size is built once, by `beltwise demo`."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlmodel import col, select

from beltwise.plant import accounts
from beltwise.plant.context import Database, Plant
from beltwise.records.accounts import Role
from beltwise.records.labels import Label
from beltwise.settings import Settings
from benchmarks.timing import Cost, run_python

SMALL, LARGE = 1_000, 10_000
BASE_URL = "http://192.168.1.20:8000"
PASSWORD = "a made-up password"
ADMIN, FITTER = "Benchmark admin", "Benchmark fitter"


class Folder:
    """One plant's data."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.environment = {"BELTWISE_DATA_DIR": str(path), "BELTWISE_BASE_URL": BASE_URL}

    def run(self, *arguments: object) -> Cost:
        return run_python("-m", "beltwise", *arguments, environment=self.environment)

    @contextmanager
    def open(self) -> Iterator[Plant]:
        database = Database(Settings(data_dir=self.path, base_url=BASE_URL))
        database.migrate()
        try:
            with database.open() as plant:
                yield plant
        finally:
            database.engine.dispose()

    def scan_addresses(self) -> list[str]:
        """One for each machine, in the register's order."""
        with self.open() as plant:
            return [f"/m/{code}" for code in plant.all(select(Label.code).order_by(col(Label.machine_id)))]


class Plants:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._built: dict[int, Folder] = {}
        self.build_costs: dict[int, Cost] = {}

    def empty(self) -> Folder:
        return Folder(Path(tempfile.mkdtemp(dir=self._root)))

    def of(self, drives: int) -> Folder:
        """It has one drive to a machine, and a login for `ADMIN` and for `FITTER`."""
        if drives not in self._built:
            folder = self._built[drives] = self.empty()
            self.build_costs[drives] = folder.run("demo", "--drives", drives)
            with folder.open() as plant:
                accounts.add_user(plant, ADMIN, Role.ADMIN, PASSWORD)
                accounts.add_user(plant, FITTER, Role.FITTER, PASSWORD)
        return self._built[drives]
