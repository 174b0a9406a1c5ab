"""What an import does to the register."""

from datetime import date

import pytest
from sqlmodel import select

from beltwise.exchange.tables import FORMATS
from beltwise.plant import installations, machines, specs
from beltwise.records.housekeeping import TrailEntry
from beltwise.records.register import Installation
from beltwise.records.schedule import Job
from beltwise.words import ForbiddenError
from tests.exchange.importing import SAMPLES, causes, drive_row, export_bytes, exported, imported, outcomes, previewed
from tests.support.plants import add_drive

CLEAN = (SAMPLES / "drives.csv").read_bytes()
GOOD_ROW = "tag,belt,belts,modules,driver_pulley_mm,driven_pulley_mm,centres_mm,installed_on\nOK,B59,4,,137,265,450,\n"


def test_the_clean_list_gives_its_machines_targets_and_jobs(plant):
    imported(plant, CLEAN)

    rows = exported(plant)
    assert (len({row["tag"] for row in rows}), sum(1 for row in rows if row["drive"])) == (9, 9)
    pump = machines.machine_tagged(plant, "P-101").drives[0]
    assert str(specs.assess_drive(plant, pump).target.headline) == "Deflect 8.9 mm, 32 to 48 N"
    assert (pump.installation.maker, pump.installation.modules) == ("Dunlop", [50, 50, 51, 49])
    assert plant.first(select(Job.due_on).where(Job.drive_id == pump.id)) == date(2026, 12, 19)


@pytest.mark.parametrize("file_format", FORMATS)
def test_export_then_import_changes_nothing(plant, file_format):
    imported(plant, CLEAN)
    add_drive(plant, "=1+1", name="=1+1", area="-", power_kw=1.125, centres_mm=450 + 1 / 3)
    add_drive(plant, "Total", name="N/A")
    before, trail = exported(plant), plant.count(select(TrailEntry))

    report = imported(plant, export_bytes(plant, file_format=file_format))

    assert outcomes(report) == ["unchanged"] * len(before)
    assert (exported(plant), plant.count(select(TrailEntry))) == (before, trail)


def test_importing_again_updates_by_tag_and_leaves_the_rest(plant):
    imported(plant, CLEAN)
    before = drive_row(plant, "P-101")

    report = imported(plant, "TAG,centres,name,maker,area\np-101,455,,,Basement\nC-204,927,,,")

    assert outcomes(report) == ["changed", "unchanged"]
    assert drive_row(plant, "P-101") == before | {"centres_mm": 455, "area": "Basement"}
    assert plant.count(select(Installation)) == 9


def test_a_different_belt_becomes_a_new_installation(plant):
    imported(plant, CLEAN)
    imported(plant, "tag,belt,installed_on\nP-101,B60,2026-06-01")

    pump = machines.machine_tagged(plant, "P-101").drives[0]
    new, old = installations.history(plant, pump)
    assert (old.belt, old.modules, old.removed_on) == ("B59", [50, 50, 51, 49], date(2026, 6, 1))
    assert (new.belt, new.belts, new.modules, new.removed_on, pump.belt) == ("B60", 4, [], None, "B60")


@pytest.mark.sqlite_only
def test_an_old_spreadsheet_cannot_undo_a_fitting(plant, plant_as):
    imported(plant, CLEAN)
    fitter = plant_as("fitter")
    installations.fit_belts(fitter, machines.machine_tagged(fitter, "P-101").drives[0], {"belt": "B59"})

    (cause,) = causes(imported(plant, CLEAN))

    assert cause.startswith("2 installed_on: The belts on this drive were fitted later")


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("row", "field"),
    [
        ("A,B59,4,,-137,265,450,", "driver_pulley_mm"),
        ("A,B59,4,,137,NaN,450,", "driven_pulley_mm"),
        ("A,B59,4,,137,265,150,", "centres_mm"),
        ("A,B59,0,,137,265,450,", "belts"),
        ("A,B59,2.5,,137,265,450,", "belts"),
        ("A,3 x B59,4,,137,265,450,", "belts"),
        ("A,B59,2,50 50 50,137,265,450,", "modules"),
        ("A,B59,4,,137,265,450,2099-01-01", "installed_on"),
        ("ok,B59,4,,137,265,450,", "tag"),
        (",B59,4,,137,265,450,", "tag"),
        ("A" * 41 + ",B59,4,,137,265,450,", "tag"),
    ],
)
def test_one_bad_row_names_its_field_and_stops_the_whole_file(plant, row, field):
    report = imported(plant, GOOD_ROW + row)

    assert [cause.partition(":")[0] for cause in causes(report)] == [f"3 {field}"]
    assert (report.saved, exported(plant)) == (False, [])


def test_the_good_rows_can_be_taken_alone(plant):
    report = imported(plant, GOOD_ROW + "A,B59,4,,137,265,150,", good_rows_only=True)
    assert (report.saved, [row["tag"] for row in exported(plant)]) == (True, ["OK"])


def test_a_preview_says_what_saving_does_and_writes_nothing(plant, pump, queries):
    text = "tag,drive,centres_mm\nP-101,main,460\nP-101,fan,300\nN-1,,\nN-2,,-1"
    with queries() as made:
        preview = previewed(plant, text)

    assert all(statement.startswith("SELECT") for statement in made)
    assert outcomes(preview) == ["changed", "created", "created", "refused"]
    assert preview.results == imported(plant, text, good_rows_only=True).results


@pytest.mark.sqlite_only
def test_a_likely_slip_is_imported_with_a_remark(plant):
    (result,) = imported(plant, GOOD_ROW.replace(",450,", ",540,")).results
    assert (result.outcome, len(result.remarks)) == ("created", 1)


@pytest.mark.sqlite_only
def test_two_rows_of_one_machine_must_agree(plant):
    (cause,) = causes(imported(plant, "tag,drive,area\nA,main,Kiln\nA,fan,Roof"))
    assert cause == "3 area: Row 2 has the same tag, but says “Kiln”."


def test_a_planner_imports_and_exports_only_their_own_sites(plant, plant_as, pump):
    south = add_drive(plant, "S-1", site="South").machine.site_id
    planner = plant_as("planner", [south])

    report = imported(planner, "tag,site\nP-101,\nN-2,North works\nS-2,", good_rows_only=True)

    assert outcomes(report) == ["refused", "refused", "created"]
    assert [(row["tag"], row["site"]) for row in exported(planner)] == [("S-1", "South"), ("S-2", "South")]
    with pytest.raises(ForbiddenError):
        imported(plant_as("fitter"), "tag\nF-1")


@pytest.mark.parametrize("again", [False, True])
def test_the_queries_do_not_grow_with_the_rows(plant, pump, queries, again):
    def reads_for(count):
        text = "tag,belt,centres_mm\n" + "".join(f"M{count}-{n},B59,450\n" for n in range(count))
        if again:
            imported(plant, text.replace("450", "460"))
        with queries() as made:
            imported(plant, text)
        return sum(statement.startswith("SELECT") for statement in made)

    assert reads_for(40) == reads_for(4)


@pytest.mark.sqlite_only
def test_a_row_that_names_no_drive_means_the_only_one(plant):
    add_drive(plant, drive="pump")
    assert outcomes(imported(plant, "tag,centres_mm\nP-101,455")) == ["changed"]

    add_drive(plant, drive="fan")
    assert causes(imported(plant, "tag,centres_mm\nP-101,460"))[0].endswith("pump, fan.")
