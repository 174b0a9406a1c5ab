"""Cells that could be read in two ways, or that say less than they seem to."""

import time
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import time_machine

from beltwise.exchange.imports.belt_cells import split_belt_and_count
from beltwise.plant.context import Database
from beltwise.settings import Settings
from tests.exchange.importing import causes, drive_row, exported, imported

pytestmark = pytest.mark.sqlite_only


@pytest.mark.parametrize(
    "cell",
    [
        *("B59, 4", "B59 (set of 4)", "B59, set of 4", "B59 - 4 off", "B59 4 pcs", "B59 qty 4", "B59 (4 uds.)"),
        *("4 ea B59", "4 correas B59", "set of 4 B59", "juego de 4 B-59", "4 belts B59"),
    ],
)
def test_a_count_beside_the_code_is_a_count(cell):
    assert split_belt_and_count(cell) == ("B59", 4)


@pytest.mark.parametrize(("cell", "belts"), [("4 B59", ""), ("4-B59", ""), ("4 B59", "4")])
def test_a_number_that_could_count_belts_or_ribs_is_refused(plant, cell, belts):
    assert causes(imported(plant, f"tag,belt,belts\nA,{cell},{belts}\n")) == [
        f"2 belt: “{cell}” could be separate belts or one banded belt. Write 4 x B59 or 4/B59."
    ]


def test_a_count_of_one_settles_that_the_belt_is_banded(plant):
    imported(plant, "tag,belt,belts\nA,3-B110,1\nB,3B110,\n")
    assert [row["belt"] for row in exported(plant)] == ["3/B110", "3/B110"]


def test_a_code_with_no_figures_is_imported_with_a_remark(plant):
    (result,) = imported(plant, "tag,belt\nA,Acme 77\n").results
    assert str(result.remarks[0]).startswith("There are no figures for “ACME 77”.")


def test_a_ditto_mark_does_not_become_an_area(plant):
    assert causes(imported(plant, "tag,area\nA,Roof\nB,Ditto\n")) == [
        "3 area: This cell only points to the row above. Write its value out."
    ]


def test_a_tag_written_as_a_formula_to_keep_its_zeros_is_the_tag(plant):
    imported(plant, 'tag,Check every (weeks)\n="00420",4\n')
    assert drive_row(plant, "00420")["interval_days"] == 28


def test_a_list_of_tags_alone_has_no_remarks_to_pass_over(plant):
    imported(plant, "tag\nP-1\nCooling tower fan 2 east\n")
    assert len(exported(plant)) == 2


def test_row_numbers_are_not_tags_where_another_column_holds_them(plant):
    imported(plant, "ID,Equipment,Description\n1,P-101,Pump\n2,F-310,Fan\n")
    assert [(row["tag"], row["name"]) for row in exported(plant)] == [("F-310", "Fan"), ("P-101", "Pump")]


def test_headings_merged_over_two_rows_are_read_from_a_text_file(plant):
    imported(plant, "Tag,Belt,Pulleys (in),,Centres\n,,Driver,Driven,cm\nA,B59,5,10,45\n")
    row = drive_row(plant, "A")
    assert (row["belt"], row["driver_pulley_mm"], row["driven_pulley_mm"], row["centres_mm"]) == ("B59", 127, 254, 450)


@pytest.mark.parametrize(
    ("cell", "pounds"),
    [("8 1/2", [8.5]), ("8-3/4 lbf", [8.75]), ("8 1/2 9 9 1/4", [8.5, 9, 9.25]), ("8/9/8", [8, 9, 8])],
)
def test_a_force_with_a_fraction_is_one_belts_reading(plant, pump, cell, pounds):
    imported(plant, f"tag,date,Force (lbf)\nP-101,2026-01-05,{cell}\n", "readings")
    newtons = map(float, str(exported(plant, "readings")[0]["as_found"]).split())
    assert [each / 4.448222 for each in newtons] == pytest.approx(pounds)


@pytest.mark.skipif(not hasattr(time, "tzset"), reason="The process's zone cannot be changed here")
def test_this_computers_today_is_not_the_future_before_the_plant_has_a_zone(tmp_path):
    database = Database(Settings(data_dir=tmp_path / "new", database_url=None))
    database.migrate()
    morning = datetime(2027, 1, 11, 8, tzinfo=ZoneInfo("Pacific/Auckland"))
    with time_machine.travel(morning), database.open() as plant:
        report = imported(plant, "tag,last_checked_on\nA,2027-01-11\nB,2027-01-12\n")
    database.engine.dispose()
    assert causes(report) == ["3 last_checked_on: 12 Jan 2027 is in the future."]
