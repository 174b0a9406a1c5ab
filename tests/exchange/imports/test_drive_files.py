"""A file as people save it gives what a clean one gives."""

from datetime import date

import pytest

from beltwise.words import InputError
from tests.exchange.importing import SAMPLES, causes, drive_row, exported, imported, outcomes, previewed
from tests.exchange.workbooks import ods, xls, xlsx

pytestmark = pytest.mark.sqlite_only


def test_the_spanish_excel_file_is_read_rightly(plant):
    assert outcomes(imported(plant, (SAMPLES / "drives-excel-spanish.csv").read_bytes())) == ["created"] * 3
    pump = drive_row(plant, "B-17")
    assert (pump["driver_pulley_mm"], pump["driver_rpm"], pump["installed_on"]) == (140.5, 1450, "2026-04-03")
    assert drive_row(plant, "00420")["name"] == "Trituradora de mandíbulas"


def test_the_american_unicode_file_is_read_rightly(plant):
    assert outcomes(imported(plant, (SAMPLES / "drives-us-unicode-text.txt").read_bytes())) == ["created"] * 3
    supply, exhaust = drive_row(plant, "AHU-1"), drive_row(plant, "EF-3")
    assert (supply["centres_mm"], supply["driver_rpm"], supply["installed_on"]) == (450.85, 1750, "2026-03-04")
    assert (round(exhaust["power_kw"], 3), exhaust["centres_mm"]) == (0.373, None)


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_workbook_is_found_among_its_notes_titles_and_totals(plant, save):
    rows = [
        [None, "Belt list"],
        [None],
        [None, "Area", "Tag", None, "Belt", "kW", "Fitted", "Cost"],
        [None, "Kiln", 420, None, "4 x b-59", 7.5, date(2026, 3, 4), 12],
        [None, None, "F-2", None, "SPB2000", "10 hp", 46095, 30],
        [None, "Total", None, None, None, 15, None, 42],
    ]
    book = save({"Read me": [["Machine"]], "Belts": rows}, merged_down=(3, 4, 1), formats={(3, 2): "00000"})

    notes = " ".join(map(str, imported(plant, book).notes))

    columns = ("tag", "area", "belt", "belts", "power_kw", "installed_on")
    assert [[row[name] for name in columns] for row in exported(plant)] == [
        ["00420", "Kiln", "B59", 4, 7.5, "2026-03-04"],
        ["F-2", "Kiln", "SPB 2000", None, pytest.approx(7.457, abs=1e-3), "2026-03-14"],
    ]
    assert "Columns not used: H (Cost)" in notes
    assert "headings: row 6" in notes


def test_one_of_several_sheets_with_drives_must_be_chosen(plant):
    book = xlsx({site: [["tag", "belt"], [f"{site}-1", "B59"]] for site in ("North", "South")})
    with pytest.raises(InputError, match=r"North, South.*--sheet"):
        imported(plant, book)
    imported(plant, book, sheet="south")
    assert [row["tag"] for row in exported(plant)] == ["South-1"]


def test_an_ambiguous_date_or_number_is_refused_until_its_option_is_given(plant):
    text = "tag;power_kw;installed_on\nA;1.160;03/04/2025"
    number, day = causes(imported(plant, text))
    assert ("--decimal" in number, "--date-order" in day, exported(plant)) == (True, True, [])

    imported(plant, text, decimal="point", date_order="mdy")
    assert (drive_row(plant, "A")["power_kw"], drive_row(plant, "A")["installed_on"]) == (1.16, "2025-03-04")


def test_what_was_settled_or_assumed_is_said(plant):
    notes = list(map(str, previewed(plant, "tag;rpm;centres\nA;1.160;450").notes))
    assert any("“1.160” is read as 1160 rpm" in note for note in notes)
    assert any("C (centres) names no unit" in note for note in notes)


@pytest.mark.parametrize("row", ["A,137,5,265,", "A,137,5,265,x"])
def test_an_unquoted_decimal_comma_never_shifts_values_into_other_columns(plant, row):
    (cause,) = causes(previewed(plant, f"tag,driver_pulley_mm,driven_pulley_mm,name\n{row}"))
    assert "more cells than there are headings" in cause


def test_a_machine_whose_name_starts_with_total_is_no_totals_row(plant):
    imported(plant, "name,tag\nTotal air fan,F-1\nTotal,TOTAL-2\nname,tag\nPump,P-3\n")
    assert [row["tag"] for row in exported(plant)] == ["F-1", "P-3", "TOTAL-2"]


@pytest.mark.parametrize(("text", "cause"), [("tag,belt\n", "no rows"), ("what,belt\nA,B59", "No column holds “Tag”")])
def test_a_table_with_no_rows_or_no_tags_is_refused(plant, text, cause):
    with pytest.raises(InputError, match=cause):
        imported(plant, text)


def test_corrected_columns_are_remembered_for_that_layout_only(plant):
    imported(plant, "Wer,Abstand,Riemen\nA,20,B59", columns={"Wer": ("tag", ""), "B": ("centres_mm", "in")})
    again = imported(plant, "Riemen,Wer,Abstand\nB59,B,10")

    assert drive_row(plant, "B")["centres_mm"] == 254
    assert "corrected for an earlier file" in str(again.notes[0])
    imported(plant, "tag,Abstand\nC,10")
    assert drive_row(plant, "C")["centres_mm"] is None


def test_inches_under_a_heading_with_no_unit_are_not_stored_as_millimetres(plant):
    (cause,) = causes(imported(plant, "Tag,Belt,Motor sheave,Fan sheave,Centers\nA,B59,5.4,10.4,17.75"))
    assert "If these are inches" in cause


def test_section_headings_and_a_bare_sum_are_passed_over_and_named(plant):
    report = imported(plant, "Tag;Belt;Qty\nPump house;;\nP-1;B59;2\nP-2;B59;3\nSpare 1;;\n;;5\n")
    assert [row["tag"] for row in exported(plant)] == ["P-1", "P-2", "Spare 1"]
    assert str(report.notes[-1]).endswith("row 2, 6")
