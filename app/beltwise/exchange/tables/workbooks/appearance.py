"""What a workbook shows that its bare values leave out.

The fast reader gives 420 for a tag shown as 00420, 0.02 for an elongation shown as 2 %, and
nothing for #DIV/0!. This second look finds those cells, and the merged cells of an ODS file.
"""

import io
import re
import zipfile
from collections import defaultdict
from dataclasses import dataclass, field
from xml.etree import ElementTree

from beltwise.exchange.tables.cells import Cell, NumberWithUnit
from beltwise.exchange.tables.workbooks import XLS_SIGNATURE

_ZERO_PADDED = re.compile(r"0{2,}")
_WITH_UNIT = re.compile(r'[#0?.,/\\ ]+(?:"([^"]+)"|((?:\\.)+))')
_TELLING_STYLE = re.compile(rb'<xf [^>]*numFmtId="(?:9|10)"|formatCode="(?:00+"|[^"]*(?:%|&quot;|\\[a-z]))')
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_ODS_WITH_UNIT = re.compile(r"[\d.,/ ]+([^\W\d]+|\"|°[CF])")


@dataclass
class Appearance:
    """Cells by row and column, and merges as top row, column and bottom row, all from 0."""

    shown: dict[tuple[int, int], Cell] = field(default_factory=dict)
    merged_down: list[tuple[int, int, int]] = field(default_factory=list)


def read_appearances(data: bytes) -> dict[str, Appearance]:
    """Each sheet's appearance, by its name."""
    if data.startswith(XLS_SIGNATURE):
        return _of_xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" in archive.namelist():
            return _of_ods(archive)
        return _of_xlsx(data) if _needs_second_look(archive) else {}


def _as_formatted(number: float, number_format: str) -> Cell | None:
    """The number as its format shows it, where that says more than the number does."""
    positive = number_format.partition(";")[0]
    if _ZERO_PADDED.fullmatch(positive) and number == int(number):
        return str(int(number)).zfill(len(positive))
    if unit := _WITH_UNIT.fullmatch(positive):
        name = (unit[1] or unit[2]).replace("\\", "").strip()
        return NumberWithUnit(float(number), name) if name else None
    return _percentage(number) if "%" in positive else None


def _percentage(fraction: float) -> NumberWithUnit:
    return NumberWithUnit(round(fraction * 100.0, 10), "%")


def _needs_second_look(archive: zipfile.ZipFile) -> bool:
    names = archive.namelist()
    if "xl/styles.xml" in names and _TELLING_STYLE.search(archive.read("xl/styles.xml")):
        return True
    sheets = (name for name in names if re.fullmatch(r"xl/worksheets/[^/]+\.xml", name))
    return any(b' t="e"' in archive.read(name) for name in sheets)


def _of_xlsx(data: bytes) -> dict[str, Appearance]:
    import openpyxl

    found: dict[str, Appearance] = defaultdict(Appearance)
    for sheet in openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True):
        sheet.reset_dimensions()  # Some programs state them wrongly.
        for row, cells in enumerate(sheet.iter_rows()):
            for column, cell in enumerate(cells):
                if cell.data_type == "e":
                    found[sheet.title].shown[row, column] = str(cell.value)
                elif isinstance(cell.value, int | float) and (shown := _as_formatted(cell.value, cell.number_format)):
                    found[sheet.title].shown[row, column] = shown
    return found


def _of_xls(data: bytes) -> dict[str, Appearance]:
    import xlrd

    found: dict[str, Appearance] = defaultdict(Appearance)
    book = xlrd.open_workbook(file_contents=data, formatting_info=True, logfile=io.StringIO())
    for sheet in book.sheets():
        for row in range(sheet.nrows):
            for column, cell in enumerate(sheet.row(row)):
                if cell.ctype == xlrd.XL_CELL_ERROR:
                    found[sheet.name].shown[row, column] = xlrd.error_text_from_code[cell.value]
                elif cell.ctype == xlrd.XL_CELL_NUMBER:
                    style = book.format_map[book.xf_list[cell.xf_index].format_key]
                    if shown := _as_formatted(cell.value, style.format_str or ""):
                        found[sheet.name].shown[row, column] = shown
    return found


def _of_ods(archive: zipfile.ZipFile) -> dict[str, Appearance]:
    found: dict[str, Appearance] = {}
    appearance, row = Appearance(), 0
    for _event, element in ElementTree.iterparse(archive.open("content.xml")):
        if element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            _note_ods_row(element, range(row, row + repeats), appearance)
            row += repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            found[element.get(f"{_TABLE}name", "")] = appearance
            appearance, row = Appearance(), 0
    return found


def _note_ods_row(cells: ElementTree.Element, rows: range, appearance: Appearance) -> None:
    column = 0
    for cell in cells:
        columns = range(column, column + int(cell.get(f"{_TABLE}number-columns-repeated", 1)))
        if (spanned := int(cell.get(f"{_TABLE}number-rows-spanned", 1))) > 1:
            appearance.merged_down.append((rows.start, column, rows.start + spanned - 1))
        if shown := _ods_cell_as_shown(cell):
            appearance.shown.update({(row, each): shown for row in rows for each in columns})
        column = columns.stop


def _ods_cell_as_shown(cell: ElementTree.Element) -> Cell | None:
    kind, text = cell.get(f"{_OFFICE}value-type"), "".join(cell.itertext()).strip()
    if kind == "percentage":
        return _percentage(float(cell.attrib[f"{_OFFICE}value"]))
    if kind == "float" and (unit := _ODS_WITH_UNIT.fullmatch(text)):
        return NumberWithUnit(float(cell.attrib[f"{_OFFICE}value"]), unit[1])
    is_padded = kind == "float" and re.fullmatch(r"0\d+", text)
    is_error = f"{_TABLE}formula" in cell.attrib and text.startswith(("#", "Err:"))
    return text if is_padded or is_error else None
