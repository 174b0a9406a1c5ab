"""A private PostgreSQL cluster on a socket in a temporary folder."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import psycopg


def find_binaries():
    on_path = shutil.which("initdb")
    folders = sorted(Path("/usr/lib/postgresql").glob("*/bin"), key=lambda path: float(path.parent.name), reverse=True)
    folders += [Path(on_path).resolve().parent] if on_path else []
    return next((folder for folder in folders if shutil.which("postgres", path=folder)), None)


class Cluster:
    def __init__(self, *, parent=None, durable=False):
        self.folder = Path(tempfile.mkdtemp(prefix="beltwise-pg-", dir=parent))
        self.durable = durable
        # PostgreSQL refuses to run as root.
        self.user = "nobody" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self.user:
            shutil.chown(self.folder, self.user)
        self._run("initdb", "-U", "beltwise", "-A", "trust", "-E", "UTF8", "--no-locale", "--no-sync")

    def _run(self, program, *arguments, check=True):
        command = [find_binaries() / program, "-D", self.folder / "data", *arguments]
        subprocess.run(command, user=self.user, cwd=self.folder, check=check, stdout=subprocess.DEVNULL)

    def start(self):
        options = f"-k {self.folder} -c listen_addresses=''" + ("" if self.durable else " -c fsync=off")
        self._run("pg_ctl", "start", "-w", "-l", self.folder / "log", "-o", options)

    def stop(self):
        self._run("pg_ctl", "stop", "-w", "-m", "immediate", check=False)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_fault):
        self.stop()
        shutil.rmtree(self.folder)

    def url(self, name):
        return f"postgresql://beltwise@/{name}?host={self.folder}"

    def execute(self, statement, database="postgres"):
        with psycopg.connect(self.url(database), autocommit=True) as connection:
            connection.execute(statement)

    def create_database(self, name, template="template0"):
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)
