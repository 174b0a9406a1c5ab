import csv
import io
import json

import pytest

from tests.exchange.importing import SAMPLES, exported

pytestmark = pytest.mark.sqlite_only
ONE_BAD_ROW = "Tag,Centre distance (mm)\nA,450\nB,wide\n"


@pytest.fixture
def file_of(tmp_path):
    def write(text):
        (tmp_path / "list.csv").write_text(text, encoding="utf-8")
        return tmp_path / "list.csv"

    return write


def test_an_export_has_the_columns_of_the_import_and_the_code(run):
    assert "Created: 10." in run("import", "drives", SAMPLES / "drives.csv").output

    rows = list(csv.DictReader(io.StringIO(run("export", "drives").stdout)))
    given = list(csv.DictReader(io.StringIO((SAMPLES / "drives.csv").read_text(encoding="utf-8"))))
    pump = next(row for row in rows if row["tag"] == "P-101")
    assert len(pump.pop("code")) == 8
    assert list(pump.items()) == list(given[0].items())


def test_an_export_takes_its_format_from_the_file_and_honours_filters(run, tmp_path):
    run("import", "drives", SAMPLES / "drives.csv")
    run("export", "drives", "--filter", "q=hammer", "-o", tmp_path / "out.json")
    assert [row["drive"] for row in json.loads((tmp_path / "out.json").read_bytes())] == ["main", "feeder"]


def test_a_dry_run_changes_nothing(run, plant):
    result = run("import", "drives", SAMPLES / "drives.csv", "--dry-run")
    assert (result.exit_code, "To create: 10." in result.output, exported(plant)) == (0, True, [])


@pytest.mark.parametrize("options", [[], ["--dry-run"]])
def test_a_bad_row_fails_with_its_row_column_and_cause(run, plant, file_of, options):
    result = run("import", "drives", file_of(ONE_BAD_ROW), *options)
    assert (result.exit_code, exported(plant)) == (1, [])
    assert "Row 3, column B (Centre distance (mm)) [centres_mm]: “wide” is not a number." in result.stderr


def test_the_refused_rows_can_be_put_right_and_imported_later(run, plant, file_of, tmp_path):
    rest = tmp_path / "rest.csv"
    assert run("import", "drives", file_of(ONE_BAD_ROW), "--good-rows", "--refused", rest).exit_code == 0
    run("import", "drives", file_of(rest.read_text(encoding="utf-8").replace("B,wide", "B,500")))
    assert [(row["tag"], row["centres_mm"]) for row in exported(plant)] == [("A", 450), ("B", 500)]


def test_a_column_can_be_named_with_its_unit(run, plant, file_of):
    run("import", "drives", file_of("Nr,Abstand\nA,20"), "--column", "Nr=tag", "--column", "Abstand=centres_mm:in")
    assert exported(plant)[0]["centres_mm"] == 508


def test_a_missing_file_is_named(run, tmp_path):
    result = run("import", "drives", tmp_path / "none.csv")
    assert (result.exit_code, "none.csv" in result.stderr) == (1, True)
