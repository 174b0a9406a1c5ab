from datetime import UTC, datetime, timedelta
from types import SimpleNamespace

import pytest
import time_machine
from click.testing import CliRunner

from beltwise.cli import main


@pytest.mark.sqlite_only
def test_the_doctor_warns_of_no_backup_and_of_an_old_one(run, plant, tmp_path):
    assert "warning  Backup: None has been taken." in run("doctor").output
    run("backup", tmp_path / "plant.zip")
    assert "ok       Backup: The last is 0 h old" in run("doctor").output
    with time_machine.travel(datetime.now(UTC) + timedelta(days=3)):
        report = run("doctor")
    assert (report.exit_code, "warning  Backup: The last is 72 h old" in report.output) == (0, True)


def test_a_database_that_cannot_be_opened_is_a_fault(tmp_path):
    (tmp_path / "beltwise.db").write_text("not a database, but long enough to have a header" * 10)
    report = CliRunner().invoke(main, ["doctor"], env={"BELTWISE_DATA_DIR": str(tmp_path)})
    assert (report.exit_code, "file is not a database" in report.output) == (1, True)


@pytest.mark.parametrize(
    "address", ["postgresql://u:hush@/plant?host={}", "postgresql://u@/plant?host={}&password=hush"]
)
def test_the_databases_password_is_never_shown(address, tmp_path):
    report = CliRunner().invoke(main, ["due"], env={"BELTWISE_DATABASE_URL": address.format(tmp_path)})
    assert ("cannot be used" in report.output, "hush" in report.output) == (True, False)


@pytest.mark.sqlite_only
def test_the_doctor_warns_of_a_disk_that_is_nearly_full(run, monkeypatch):
    monkeypatch.setattr("shutil.disk_usage", lambda _folder: SimpleNamespace(free=12_000_000))
    assert "warning  Disk: 12 MB free" in run("doctor").output
