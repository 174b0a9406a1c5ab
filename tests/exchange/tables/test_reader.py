import codecs
from datetime import date

import pytest

from beltwise.exchange.tables import read_sheets, sheet_named
from beltwise.exchange.tables.cells import NumberWithUnit
from beltwise.words import InputError
from tests.exchange.workbooks import ods, xls, xlsx

ROWS = [("Equipo", "Descripción", "kW"), ("00420", "Trituradora de mandíbulas", "7,5"), ("V-2", "Cañón", "2,2")]


def rows_of(data, **options):
    return [tuple(row) for row in read_sheets(data, **options)[0].rows]


def as_text(delimiter=";", line_end="\n"):
    return line_end.join(delimiter.join(row) for row in ROWS)


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850", "mac-roman"]
)
def test_every_usual_encoding_gives_the_same_cells(encoding):
    assert rows_of(as_text().encode(encoding)) == ROWS


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("delimiter", [";", "\t", "|", "; "])
def test_decimal_commas_are_not_taken_for_the_delimiter(delimiter, line_end):
    assert rows_of(as_text(delimiter, line_end).encode()) == ROWS


def test_semicolons_inside_the_cells_of_a_comma_file_stay_there():
    assert rows_of(b"tag,modules\nA,50;50;51\nB,49;50;50\n")[1] == ("A", "50;50;51")


def test_a_sep_line_names_the_delimiter_and_keeps_the_row_numbers():
    assert rows_of(b"sep=:\r\ntag:name\r\nA:Pump, big") == [(), ("tag", "name"), ("A", "Pump, big")]


def test_a_legacy_code_page_is_said_aloud():
    assert "cp1252" in str(read_sheets(as_text().encode("cp1252"))[0].notes[0])


@pytest.mark.parametrize(("name", "encoding"), [("Насос воды", "cp1251"), ("Młyn", "cp1250"), ("冷却水泵", "gbk")])
def test_a_code_page_that_is_not_western_is_asked_for(name, encoding):
    data = f"tag,name\nA,{name}".encode(encoding)
    with pytest.raises(InputError, match=r"line 2.*--encoding"):
        read_sheets(data)
    assert rows_of(data, encoding=encoding)[1] == ("A", name)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (codecs.BOM_UTF8 + b" ,,\n\n", "empty"),
        (b"%PDF-1.7 ...", "not a table"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0 cut short", "damaged"),
        (b'tag,name\nA,"Pump\nB,Fan\n', "row 2 is never closed"),
        (b'tag,name\nA,"Pump\nB,"Fan"\n', "row 2 is never closed"),
        ("tag,name\nA,Cañón\nB,".encode() + b"\xff", "Line 3 is not valid"),
        (b'[{"tag": "A"', "JSON is damaged"),
    ],
)
def test_a_file_that_is_no_table_is_refused_with_the_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        read_sheets(data)


def test_a_web_page_saved_as_a_spreadsheet_is_read_with_its_merged_cells():
    page = b"<html><table><tr><th>area<th>tag<tr><td rowspan=2>Kiln<td>A&amp;B<tr><td><b>C</b></table>"
    assert rows_of(page) == [("area", "tag"), ("Kiln", "A&B"), ("Kiln", "C")]


@pytest.mark.parametrize("save", [xlsx, xls, ods])
def test_a_workbook_is_read_as_it_is_shown(save):
    drives = [["Kiln", 420, 0.02, date(2026, 3, 4)], [None, "B-17", 5.4, "x"]]
    formats = {(0, 1): "00000", (0, 2): "0%", (1, 2): '0.0" in"'}
    sheets = read_sheets(save({"Notes": [["Read me"]], "Drives": drives}, merged_down=(0, 1, 0), formats=formats))

    assert sheet_named(sheets, "drives").rows == [
        ["Kiln", "00420", NumberWithUnit(2, "%"), date(2026, 3, 4)],
        ["Kiln", "B-17", NumberWithUnit(5.4, "in"), "x"],
    ]
    with pytest.raises(InputError, match="Notes, Drives"):
        sheet_named(sheets, "Stock")


def test_a_formula_error_is_not_taken_for_an_empty_cell():
    assert rows_of(xlsx({"Drives": [["A", "#DIV/0!", 1]]})) == [("A", "#DIV/0!", 1)]
