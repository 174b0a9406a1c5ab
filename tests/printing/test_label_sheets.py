from dataclasses import replace

import pytest
from PIL import ImageDraw

from beltwise.printing.labels import LabelLine, PrintSetup, Sheet, find_sheet, make_calibration_page, stock_sheets
from beltwise.printing.worker import no_progress
from beltwise.words import InputError
from tests.printing.paper import DOTS_PER_MM, addresses_in, ink_mm, page_pictures, page_texts, scan, text_of
from tests.printing.samples import PUMP, TARGET, printed, pumps

every_sheet = pytest.mark.parametrize("sheet", stock_sheets(), ids=lambda sheet: sheet.name)


def cell_dots(sheet, index, inset_mm=0.0):
    left = sheet.left_mm + index % sheet.columns * sheet.column_pitch_mm + inset_mm
    top = sheet.top_mm + index // sheet.columns * sheet.row_pitch_mm + inset_mm
    box_mm = left, top, left + sheet.label_width_mm - 2 * inset_mm, top + sheet.label_height_mm - 2 * inset_mm
    return [round(mm * DOTS_PER_MM) for mm in box_mm]


@every_sheet
def test_each_cell_holds_its_own_code_and_no_ink_strays_outside(sheet):
    contents = pumps(sheet.cells)
    (page,) = page_pictures(printed(contents, sheet.name).data)
    assert page.size == pytest.approx((sheet.page_width_mm * DOTS_PER_MM, sheet.page_height_mm * DOTS_PER_MM), abs=1.5)
    for index, content in enumerate(contents):
        assert [code.text for code in scan(page.crop(cell_dots(sheet, index)))] == [content.address]
        ImageDraw.Draw(page).rectangle(cell_dots(sheet, index, inset_mm=1), fill="white")
    assert ink_mm(page) is None


@every_sheet
def test_long_names_keep_out_of_the_quiet_zone_and_inside_the_label(sheet):
    wordy = replace(PUMP, title="W" * 60, subtitle="Wide words " * 18, lines=(LabelLine("M" * 70, TARGET),) * 7)
    label = page_pictures(printed([wordy], sheet.name).data)[0].crop(cell_dots(sheet, 0))
    (code,) = scan(label)
    first, last = code.position.top_left, code.position.bottom_right
    quiet = 4 * (last.x - first.x) / (17 + 4 * int(code.extra["Version"])) - 1
    assert min(first.x, first.y) >= quiet
    assert ink_mm(label)[2] < sheet.label_width_mm - 1
    assert ink_mm(label)[3] < sheet.label_height_mm - 0.8
    ImageDraw.Draw(label).rectangle((first.x - 2, first.y - 2, last.x + 2, last.y + 2), fill="white")
    assert ink_mm(label.crop((first.x - quiet, first.y - quiet, last.x + quiet, last.y + quiet))) is None


@every_sheet
def test_every_sheet_has_tag_name_belt_and_code_and_all_but_the_smallest_the_target(sheet):
    file = printed([PUMP], sheet.name)
    text = text_of(file.data)
    assert all(words in text for words in ("P-101", "Cooling water pump", "4 × B59", "7K3M9QXA"))
    has_room = sheet.name != "L6009"
    assert [words in text for words in (TARGET, PUMP.footnote, PUMP.warning)] == [has_room] * 3
    assert file.shows_details == (has_room,)


def test_printing_starts_at_any_cell_and_runs_on_to_a_full_sheet():
    contents, sheet = pumps(3), find_sheet("L7160")
    first, second = page_pictures(printed(contents, start_cell=20).data)
    assert ink_mm(first)[:2] > (7.2 + 66.04, 15.15 + 6 * 38.1)
    assert scan(first.crop(cell_dots(sheet, 19)))[0].text == contents[0].address
    assert scan(second.crop(cell_dots(sheet, 0)))[0].text == contents[2].address


def test_the_offset_moves_the_print_right_and_down():
    plain, moved = (
        ink_mm(page_pictures(printed([PUMP], offset_x_mm=x, offset_y_mm=y).data)[0]) for x, y in [(0, 0), (2, -3)]
    )
    assert [after - before for before, after in zip(plain, moved, strict=True)] == pytest.approx(
        [2, -3, 2, -3], abs=0.2
    )


@pytest.mark.parametrize("size", ["50x70", "40x40", "38x19", "4inx6in"])
def test_a_custom_size_scans_whether_upright_square_or_small(size):
    assert addresses_in(printed([PUMP], size).data) == [PUMP.address]


def test_a_long_address_still_scans_on_the_smallest_sheet():
    address = "https://maintenance.north-works.plants.example.com/tools/beltwise/m/7K3M9QXA"
    assert addresses_in(printed([replace(PUMP, address=address)], "L6009").data) == [address]


@pytest.mark.parametrize(("size", "address"), [("25x10", PUMP.address), ("200x12", PUMP.address), ("L6009", "h" * 130)])
def test_a_label_too_small_to_scan_is_refused(size, address):
    with pytest.raises(InputError, match=r"sheet: .* too small to scan"):
        printed([replace(PUMP, address=address)], size)


@pytest.mark.parametrize(
    ("field", "value"),
    [("start_cell", 0), ("start_cell", 22), ("offset_x_mm", 40), ("offset_y_mm", float("nan")), ("dpi", 600)],
)
def test_a_bad_setup_names_its_field(field, value):
    with pytest.raises(InputError, match=f"^{field}: "):
        PrintSetup(find_sheet("L7160"), **{field: value})


@pytest.mark.parametrize(
    ("field", "change"),
    [
        ("columns", {"columns": 4}),
        ("rows", {"rows": 0}),
        ("row_pitch_mm", {"row_pitch_mm": 30}),
        ("left_mm", {"left_mm": -1}),
        ("label_width_mm", {"label_width_mm": float("inf")}),
    ],
)
def test_a_sheet_whose_labels_overlap_or_leave_the_page_is_refused(field, change):
    with pytest.raises(InputError, match=f"^{field}: "):
        replace(find_sheet("L7160"), **change)


def test_an_unknown_sheet_is_refused_with_the_names_that_exist():
    with pytest.raises(InputError, match=r"“L9”.*L7160, L7163"):
        find_sheet("L9")


def test_the_calibration_ruler_is_true_to_the_millimetre():
    sheet = Sheet("test", 140, 100, 120, 80, left_mm=10, top_mm=10)
    pdf = make_calibration_page(no_progress, PrintSetup(sheet, offset_x_mm=1.5)).data
    (page,) = page_pictures(pdf)
    assert ink_mm(page) == pytest.approx((11.5, 10, 131.5, 90), abs=0.25)
    for mark_mm in (10, 50, 110):
        around_long_tick = [round(mm * DOTS_PER_MM) for mm in (11.5 + mark_mm - 3, 13, 11.5 + mark_mm + 3, 13.3)]
        assert ink_mm(page.crop(around_long_tick))[0] == pytest.approx(3, abs=0.25)
    assert "offset 1.5 mm right and 0 mm down" in page_texts(pdf)[0]
