"""Cells that could be read in two ways, or that say less than they seem to."""

import pytest

from beltwise.exchange.imports.belt_cells import split_belt_and_count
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
