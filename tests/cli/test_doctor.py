from datetime import UTC, datetime, timedelta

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
