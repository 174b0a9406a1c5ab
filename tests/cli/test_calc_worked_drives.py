"""`worked-drives.csv` holds seeded random drives, many of them faulty. Their figures were worked out from the formulas
and tables by a separate program that shares no code with Beltwise. An empty cell is not compared."""

import csv
import json
import shlex
from pathlib import Path

import pytest
from click.testing import CliRunner

from beltwise.cli import main

DRIVES = list(csv.DictReader(Path(__file__).with_name("worked-drives.csv").read_text("utf-8").splitlines()))


@pytest.mark.parametrize("drive", DRIVES, ids=lambda drive: drive["flags"].partition(" --driver")[0])
def test_calc_agrees_with_a_separate_calculation(drive):
    answer = json.loads(CliRunner().invoke(main, ["calc", *shlex.split(drive["flags"]), "--json"]).stdout)
    expected = {name: float(cell) for name, cell in drive.items() if cell and name not in {"flags", "method"}}
    assert {name: answer["values"].get(name) for name in expected} == pytest.approx(expected, rel=2e-4)
    if drive["method"]:
        assert (answer["method"] or "none") == drive["method"]
        assert ("force_max_n" in answer["values"]) == ("force_max_n" in expected)
