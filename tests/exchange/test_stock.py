import json

import pytest

from beltwise.plant.stock import ledger, moving
from beltwise.plant.stock.holdings import holdings
from tests.support.stock import on_shelf, roll, shelve, source

HEADING = "belt,quantity,store,bin,maker,module,made_on,received_on\n"
LIST = HEADING + "B-59,4,Main,A1,Dunlop,50,2024-03-01,2024-06-01\nb 59,2,Main,A1,Gates,,,\nSPB2000,3,Yard,,,,,\n"


@pytest.fixture
def load(run, plant, tmp_path):
    def import_text(text, *options, kind="stock", encoding="utf-8"):
        (tmp_path / "list.csv").write_text(text, encoding=encoding)
        return run("import", kind, tmp_path / "list.csv", *options)

    return import_text


def exported(run, name="stock"):
    return json.loads(run("export", name, "--format", "json").stdout)


def shelf(plant):
    return sorted((each.belt, each.maker, each.module or 0, each.quantity) for each in holdings(plant))


def test_importing_the_same_file_twice_does_not_double_the_stock(load, run, plant):
    assert load(LIST).exit_code == load(LIST).exit_code == 0
    assert shelf(plant) == [("B59", "Dunlop", 50, 4), ("B59", "Gates", 0, 2), ("SPB 2000", "", 0, 3)]
    first = dict(
        zip(HEADING.strip().split(","), ["B59", 4, "Main", "A1", "Dunlop", 50, "2024-03-01", "2024-06-01"], strict=True)
    )
    assert exported(run)[0].items() >= first.items()


@pytest.mark.sqlite_only
def test_importing_it_again_does_not_bring_back_belts_issued_since(load, plant):
    load(LIST)
    moving.issue(plant, source(plant), 4)
    assert "imported before" in load(LIST + "A42,1,Main,A2,,,,\n").output
    assert (on_shelf(plant), on_shelf(plant, "A42")) == (2, 1)


@pytest.mark.sqlite_only
def test_a_changed_quantity_is_posted_as_a_count(load, plant):
    load(LIST)
    load(LIST.replace("B-59,4", "B-59,3"))
    newest = plant.first(ledger.movements(plant))
    assert (newest.kind, [line.change for line in newest.lines]) == ("count", [-1])


@pytest.mark.sqlite_only
def test_a_fuller_list_describes_the_belts_already_there(load, plant):
    load("belt,quantity,store\nB59,4,Main\n")
    load("belt,quantity,store,maker,module\nB59,1,Main,Dunlop,49\nB59,3,Main,Dunlop,50\n")
    assert shelf(plant) == [("B59", "Dunlop", 49, 1), ("B59", "Dunlop", 50, 3)]


@pytest.mark.sqlite_only
def test_twin_rows_add_up_but_two_rolls_stay_two(load, plant):
    text = "belt,quantity,module\nB59,1,50\nB59,1,50\n3 x A70,,49 50 50\nR-7,12.5 m,\nR-7,12.5 m,\n"
    load(text)
    load(text)
    assert shelf(plant) == [("A70", "", 49, 1), ("A70", "", 50, 2), ("B59", "", 50, 2), *[("R-7", "", 0, 12_500)] * 2]


@pytest.mark.sqlite_only
def test_a_spanish_spreadsheet_is_read(load, plant):
    heading = "Correa;Cantidad;Unidad;Almacén;Ubicación;Marca;Fecha de fabricación;Precio;Estado\n"
    result = load(heading + "R-7;25,5;m;Pañol;3;Habasit;14/03/2024;4,60 €;nueva\n", encoding="cp1252")
    assert result.exit_code == 0, result.output
    (found,) = holdings(plant)
    assert (found.quantity, found.place, found.cost, str(found.made_on)) == (25_500, "Pañol, bin 3", 4.6, "2024-03-14")


@pytest.mark.sqlite_only
@pytest.mark.parametrize("file_format", ["csv", "xlsx", "json"])
def test_export_then_import_changes_nothing(run, plant, tmp_path, file_format):
    shelve(plant, 4, maker="=1+1", cost=12.125, supplier="Acme")
    shelve(plant, 2, maker="=1+1", used=True)
    shelve(plant, 3, "A42", bin="", module=None, made_on=None)
    shelve(plant, 5, "A42", bin="", module=None, made_on=None)
    roll(plant, 1075, "S-250H", width_mm=50)
    before, file = exported(run), tmp_path / f"stock.{file_format}"
    run("export", "stock", "--format", file_format, "-o", file)
    result = run("import", "stock", file)
    assert result.exit_code == 0, result.output
    assert exported(run) == before
    assert plant.count(ledger.movements(plant)) == 5


@pytest.mark.sqlite_only
def test_a_lots_code_comes_with_it_into_a_new_plant(load, run):
    load("belt,quantity,bin,lot_code\nB59,4,A1,7K3MQ9X0\nB59,1,A2,7K3MQ9X0\n")
    assert [row["lot_code"] for row in exported(run)] == ["7K3MQ9X0"] * 2


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("B59,-2,Main,,,,,", "quantity"),
        ("B59,2.5,Main,,,,,", "not a whole number"),
        ("B59,3 m,Main,,,,,", "whole belts"),
        ("B59,2,Main,,,fifty,,", "module"),
        ("B59,2,Main,,,,2024-06-01,2024-03-01", "made after"),
    ],
)
def test_one_bad_row_stops_the_import_and_is_named(load, plant, row, cause):
    result = load(LIST + row + "\n")
    assert result.exit_code == 1
    assert cause in result.output
    assert holdings(plant) == []


LOG = "Time,Temp (°F),RH (%)\n2025-03-14 13:00,68,48.5\n2025-03-14 14:00,77,50\n"


def test_overlapping_logger_files_make_one_record(load, run):
    assert "New readings: 2" in load(LOG, "--store", "Main", kind="climate").output
    later = LOG.replace("13:00", "15:00")
    assert "New readings: 1. Already in the record: 1" in load(later, "--store", "main", kind="climate").output
    first, *others = exported(run, "climate")
    assert first == {"store": "Main", "at": "2025-03-14T13:00:00+00:00", "temperature_c": 20, "humidity_pct": 48.5}
    assert len(others) == 2


@pytest.mark.sqlite_only
def test_an_ambiguous_or_dry_run_of_a_logger_file_writes_nothing(load, run):
    refused = load(LOG.replace("2025-03-14", "03/04/2025"), "--store", "Main", kind="climate")
    assert refused.exit_code != 0
    assert "--date-order" in refused.output
    assert load(LOG, "--store", "Main", "--dry-run", kind="climate").exit_code == 0
    assert exported(run, "climate") == []


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("written", "day"),
    [("03/2024", "2024-03-01"), ("2024-03", "2024-03-01"), ("Mar 2024", "2024-03-01"), ("2023", "2023-01-01")],
)
def test_a_belt_dated_only_by_month_or_year_is_aged_from_its_first_day(load, run, written, day):
    load(f"belt,quantity,made_on\nB59,4,{written}\n")
    assert exported(run)[0]["made_on"] == day


@pytest.mark.sqlite_only
def test_the_belt_is_taken_from_the_column_that_holds_belt_codes(load, plant):
    load("Part No.;Description;Qty on order;Available\n1001;B-59;8;4\n1002;V-belt A42 Gates;0;2\n")
    assert shelf(plant) == [("A42", "Gates", 0, 2), ("B59", "", 0, 4)]


@pytest.mark.sqlite_only
def test_a_number_of_sets_is_not_taken_for_a_number_of_belts(load, plant):
    assert "does not say how many belts" in load("Belt,Qty,Unit\nB59,2,Sets\n").output
    assert shelf(plant) == []
