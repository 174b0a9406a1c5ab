"""Breaks a real server while 50 clients write to it, then looks for every write. Exits non-zero on any failure."""

import argparse
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil
from sqlmodel import select

from beltwise.plant import accounts, label_facts, tokens
from beltwise.plant.context import Database
from beltwise.printing.jobs import queue_labels
from beltwise.printing.labels import LabelFormat, PrintSetup, default_sheet
from beltwise.records.accounts import Role
from beltwise.records.checks import Reading
from beltwise.records.printings import PrintJob, PrintState
from beltwise.records.register import Machine
from beltwise.records.stock import Movement
from beltwise.settings import Settings
from benchmarks import fault_clients as said
from benchmarks.fault_clients import Client, Fitter, Program, Tally
from benchmarks.fault_disk import Disk, small_disk
from tests.support import postgres
from tests.support.plants import PASSWORD, add_drive
from tests.support.servers import Server, serving, wait_for
from tests.support.visitors import Visitor

CLIENTS = 50
WORKERS = 2
KILLS = 3
# No step waits for longer, so the run ends whatever the server does.
STEP_S = 120
DATABASE_PASSWORD = "made-up-database-password"

RECOVERED = "Clients writing again afterwards"
LOST = "**Acknowledged, then lost**"
DOUBLED = "**Recorded twice**"
ROWS = (
    *(said.ACKNOWLEDGED, said.REPEATED, said.NO_ANSWER, said.KEPT, said.TOLD_TO_RETRY, said.NOT_OPENED, said.WRONG),
    *(RECOVERED, LOST, DOUBLED),
)


@dataclass
class Trial:
    database: Database
    disk: Disk
    cluster: postgres.Cluster | None
    server: Server
    clients: list[Client]
    tally: Tally
    secrets: list[str]

    def clients_that_write(self) -> int:
        before = {client: client.written for client in self.clients}
        wait_for(lambda: all(client.written > count for client, count in before.items()), STEP_S)
        return sum(client.written > count for client, count in before.items())

    def everyone_is_refused(self) -> bool:
        return min(self.tally.so_far(said.KEPT), self.tally.so_far(said.TOLD_TO_RETRY)) >= CLIENTS

    def readiness(self) -> int:
        with Visitor() as monitor:
            return monitor.get(f"{self.server.url}/readyz").status_code


def kill_workers(trial: Trial) -> bool:
    for _kill in range(KILLS):
        busiest = max(psutil.Process(trial.server.process.pid).children(), key=psutil.Process.num_fds)
        busiest.kill()
        trial.clients_that_write()
    return trial.tally.so_far(said.NO_ANSWER) > 0


def crash_postgresql(trial: Trial) -> bool:
    """It stays down until a periodic task has failed too."""
    trial.cluster.stop()
    felt = wait_for(lambda: trial.everyone_is_refused() and "will be tried again" in trial.server.output, STEP_S)
    was_unready = trial.readiness() == 503
    trial.cluster.start()
    return bool(felt) and was_unready


def fill_the_disk(trial: Trial) -> bool:
    def is_felt() -> bool:
        trial.disk.fill()
        return trial.everyone_is_refused()

    felt = wait_for(is_felt, STEP_S)
    trial.disk.free()
    if trial.cluster and not wait_for(lambda: trial.readiness() == 200, 10):
        print("PostgreSQL shut down on the full disk, and is started again.", file=sys.stderr)
        trial.cluster.start()
    return bool(felt)


@contextmanager
def plant_in_use(engine: str) -> Iterator[Trial]:
    with ExitStack() as held:
        disk, cluster, url = held.enter_context(small_disk()), None, None
        if engine == "PostgreSQL":
            cluster = held.enter_context(postgres.Cluster(parent=disk.folder, durable=True))
            url = cluster.create_database("plant").replace("@", f":{DATABASE_PASSWORD}@")
        settings = Settings(data_dir=disk.folder / "data", database_url=url, backup_dir=None, secret_key=None)
        database = Database(settings)
        held.callback(database.engine.dispose)
        database.migrate()
        with database.open() as plant:
            token = tokens.add_token(plant, accounts.add_user(plant, "Trial", Role.ADMIN, PASSWORD))
            drive_ids = [add_drive(plant, f"P-{number}").id for number in range(CLIENTS // 2)]
        database.engine.dispose()
        # An empty value stands in for any that points at a real plant.
        environment = {f"BELTWISE_{name.upper()}": str(value or "") for name, value in settings}
        server = held.enter_context(serving(environment, "--workers", WORKERS))
        with Visitor() as visitor:
            visitor.submit(f"{server.url}/login", {"name": "Trial", "password": PASSWORD})
            cookie = visitor.cookies["beltwise"]
        tally, movements = Tally(), f"{server.url}/api/v1/stock/movements"
        clients: list[Client] = []
        for each in drive_ids:
            clients += [
                Fitter(f"fitter {each}", tally, f"{server.url}/drives/{each}/check", {"Cookie": f"beltwise={cookie}"}),
                Program(f"program {each}", tally, movements, {"Authorization": f"Bearer {token}"}),
            ]
        held.callback(tally.over.set)
        yield Trial(database, disk, cluster, server, clients, tally, [PASSWORD, DATABASE_PASSWORD, token, cookie])


def count_records(trial: Trial) -> None:
    with trial.database.open() as plant:
        found = Counter(plant.all(select(Reading.note)) + plant.all(select(Movement.note)))
    for note, fault in trial.tally.acknowledged.items():
        trial.tally.counts[fault, LOST] += found[note] == 0
    for note, times in found.items():
        trial.tally.counts[trial.tally.acknowledged.get(note, trial.tally.fault), DOUBLED] += times > 1


def periodic_tasks_still_run(trial: Trial) -> bool:
    """Nobody opens this print job's page, so only a periodic task can start it."""
    with trial.database.open() as plant:
        label_id = label_facts.label_id_of(plant, plant.first(select(Machine)))
        job_id = queue_labels(plant, [label_id], PrintSetup(default_sheet(), LabelFormat.SVG), False).id
        state = select(PrintJob.state).where(PrintJob.id == job_id)
        return bool(wait_for(lambda: plant.first(state) is PrintState.DONE, STEP_S))


def faults_for(trial: Trial) -> dict[str, Callable[[Trial], bool]]:
    """Each returns whether the clients felt it."""
    faults = {f"Worker killed {KILLS} times": kill_workers}
    if trial.cluster:
        faults["PostgreSQL crashed and restarted"] = crash_postgresql
    if trial.disk.can_be_filled:
        faults["Disk full"] = fill_the_disk
    else:
        print("The full disk is left out: mounting a small one needs root.", file=sys.stderr)
    return faults


def run(engine: str, logs: Path | None) -> bool:
    with plant_in_use(engine) as trial:
        tally, faults, felt = trial.tally, faults_for(trial), []
        tally.fault = next(iter(faults))
        for client in trial.clients:
            client.start()
        trial.clients_that_write()
        for tally.fault, fault in faults.items():
            print(f"{engine}: {tally.fault}", file=sys.stderr)
            felt.append(fault(trial))
            tally.counts[tally.fault, RECOVERED] = trial.clients_that_write()
        tally.finishing.set()
        deadline = time.monotonic() + STEP_S
        for client in trial.clients:
            client.join(max(0, deadline - time.monotonic()))
        count_records(trial)
        checks = {
            "Every fault was felt": all(felt),
            "Every client wrote again": all(tally.counts[fault, RECOVERED] == CLIENTS for fault in faults),
            "Nothing was lost, doubled or wrongly answered": not any(
                tally.counts[fault, row] for fault in faults for row in (LOST, DOUBLED, said.WRONG)
            ),
            "Periodic tasks still run": periodic_tasks_still_run(trial),
            "The server is ready, and was never restarted": trial.readiness() == 200,
            "The log has no traceback": "Traceback" not in trial.server.output,
            "The log has no password, token or cookie": not any(map(trial.server.output.__contains__, trial.secrets)),
        }
        if logs:
            logs.mkdir(parents=True, exist_ok=True)
            (logs / f"{engine}.log").write_text(trial.server.output, encoding="utf-8")
    print(f"\n| {engine} | {' | '.join(faults)} |\n|---|{'--:|' * len(faults)}")
    for row in ROWS:
        print(f"| {row} | {' | '.join(str(tally.counts[fault, row]) for fault in faults)} |")
    print("", *(f"- {check}: {'yes' if held else 'NO'}" for check, held in checks.items()), sep="\n")
    print(*tally.oddities[:10], sep="\n", flush=True)
    return all(checks.values())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--engine", choices=["SQLite", "PostgreSQL"], help="Both by default.")
    parser.add_argument("--logs", type=Path, help="A folder to keep the server's logs in.")
    arguments = parser.parse_args()
    engines = [arguments.engine] if arguments.engine else ["SQLite", "PostgreSQL"]
    if "PostgreSQL" in engines and postgres.find_binaries() is None:
        sys.exit("PostgreSQL is not installed. Install it, or give --engine SQLite.")
    # Being stopped must still stop the servers and unmount the disk.
    signal.signal(signal.SIGTERM, lambda *_signal: sys.exit(1))
    outcomes = [run(engine, arguments.logs) for engine in engines]
    sys.exit(not all(outcomes))


if __name__ == "__main__":
    main()
