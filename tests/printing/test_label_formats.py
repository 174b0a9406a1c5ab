import io
import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
import qrcode
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from beltwise.printing import fonts
from beltwise.printing.labels import LabelFormat, LabelLine
from beltwise.printing.labels.layout import lay_out_label
from beltwise.printing.qr import QrCode
from beltwise.words import InputError
from tests.printing.paper import scan, text_of
from tests.printing.samples import BASE, PUMP, TARGET, printed, pumps

NO_FONT_HAS_THIS = "\N{CUNEIFORM SIGN A}"


def zpl_fields(zpl):
    """What a printer reads from each ^FD, with its hex escapes undone."""
    fields = re.findall(rb"\^FH\^FD([^^~]*)\^FS", zpl)
    return [re.sub(rb"_(..)", lambda escape: bytes.fromhex(escape[1].decode()), field).decode() for field in fields]


@given(st.text("0123456789ABCDEFGHJKMNPQRSTVWXYZ/ñ", max_size=10), st.sampled_from("LMQ"))
def test_the_quick_encoding_gives_the_same_modules_as_the_library(ending, level):
    plain = qrcode.QRCode(
        error_correction=getattr(qrcode.constants, f"ERROR_CORRECT_{level}"), border=0, mask_pattern=2
    )
    plain.add_data(BASE + ending, optimize=0)
    expected = {(x, y) for y, row in enumerate(plain.get_matrix()) for x, is_dark in enumerate(row) if is_dark}
    runs = QrCode(BASE + ending, level).dark_runs()
    assert {(x + step, y) for x, y, length in runs for step in range(length)} == expected


@given(st.text(max_size=80), st.text(max_size=200), st.integers(0, 6), st.floats(40, 150), st.floats(20, 150))
def test_any_text_stays_on_the_label_and_a_target_is_whole_or_absent(title, name, drives, width_mm, height_mm):
    content = replace(PUMP, title=title, subtitle=name, lines=PUMP.lines * drives)
    label = lay_out_label(content, width_mm, height_mm)
    for run in label.drawing.texts:
        assert run.x_mm + fonts.width_em(run.text, run.bold) * run.size_mm < width_mm
        assert run.baseline_mm < height_mm
    text = " ".join(run.text for run in label.drawing.texts)
    assert text.count("Deflect") == text.count(TARGET) == drives * label.shows_details


def test_a_target_that_wraps_keeps_each_figure_with_its_unit():
    content = replace(PUMP, lines=(LabelLine("R-7", "Lleve las marcas de 500 mm a 540 mm"),))
    for width_mm in range(52, 72, 2):
        lines = [run.text for run in lay_out_label(content, width_mm, 45).drawing.texts]
        assert all(any(figure in line for line in lines) for figure in ("500 mm", "540 mm"))


def test_drives_that_do_not_fit_are_marked_as_left_off():
    content = replace(PUMP, lines=tuple(LabelLine(f"drive {number}: B59") for number in range(9)))
    assert text_of(printed([content], "L6009").data).endswith("B59 …")


@pytest.mark.parametrize(("dpi", "width", "length"), [(203, 813, 406), (300, 1200, 600)])
def test_zpl_has_one_format_for_each_label_sized_in_the_printers_dots(dpi, width, length):
    contents = pumps(2)
    zpl = printed(contents, "zebra-4x2", format=LabelFormat.ZPL, dpi=dpi).data
    assert zpl.count(f"^XA\n^CI28\n^PW{width}\n^LL{length}\n".encode()) == zpl.count(b"^XZ") == 2
    assert {"P-101", "4 × B59", TARGET, "QA," + contents[1].address} <= set(zpl_fields(zpl))
    x, y, module = map(int, re.search(rb"\^FO(\d+),(\d+)\^BQN,2,(\d+)", zpl).groups())
    text_x = int(re.search(rb"\^FT(\d+),[^\n]*P-101", zpl)[1])
    # 35 bytes at level Q take version 4, which has 33 modules.
    assert 4 * module <= x <= text_x - (33 + 4) * module
    assert 4 * module <= y + 10 <= length - (33 + 4) * module


def test_printer_commands_in_a_name_stay_text():
    zpl = printed([replace(PUMP, subtitle="^XZ~JR_5E\x02ñ")], "zebra-4x2", format=LabelFormat.ZPL).data
    assert (zpl.count(b"^XZ"), zpl.count(b"~"), zpl.isascii()) == (1, 0, True)
    assert "^XZ~JR_5Eñ" in zpl_fields(zpl)


def test_zpl_sends_a_script_that_the_printer_lacks_as_a_picture():
    zpl = printed([replace(PUMP, subtitle="Насос")], "zebra-4x2", format=LabelFormat.ZPL).data
    total, row_bytes, dots = re.search(rb"\^GFA,(\d+),\d+,(\d+),([0-9A-F]+)\^FS", zpl).groups()
    picture = Image.frombytes("1", (int(row_bytes) * 8, int(total) // int(row_bytes)), bytes.fromhex(dots.decode()))
    left, top, right, bottom = picture.getbbox()
    assert 3 < (right - left) / (bottom - top) < 5
    assert right < picture.width


@pytest.mark.parametrize(("dpi", "size"), [(203, (365, 169)), (300, (540, 250))])
def test_a_png_has_the_labels_size_and_scans(dpi, size):
    picture = Image.open(io.BytesIO(printed([PUMP], "L6009", format=LabelFormat.PNG, dpi=dpi).data))
    assert picture.size == size
    assert [code.text for code in scan(picture)] == [PUMP.address]


def test_a_picture_of_several_labels_is_refused():
    with pytest.raises(InputError, match="format: A picture holds one label"):
        printed(pumps(2), format=LabelFormat.SVG)


def test_markup_in_a_name_stays_text_in_svg_and_pdf():
    content = replace(PUMP, title="</text><a>", subtitle="<b>&amp; (x) Tj\x00")
    svg = ElementTree.fromstring(printed([content], format=LabelFormat.SVG).data)
    assert {element.tag.split("}")[1] for element in svg.iter()} == {"svg", "g", "rect", "text", "path"}
    assert {"</text><a>", "<b>&amp; (x) Tj"} <= set(svg.itertext())
    assert "</text><a> <b>&amp; (x) Tj" in text_of(printed([content]).data)


@pytest.mark.parametrize("name", ["Насос охлаждения", "مضخة", "冷却水泵", NO_FONT_HAS_THIS])
def test_a_name_prints_where_a_font_has_it_and_gets_a_warning_where_none_does(name, fontconfig_has):
    file = printed([replace(PUMP, subtitle=name)])
    if fontconfig_has(name):
        assert file.font_warning is None
        assert set(name) <= set(text_of(file.data))
    else:
        assert name[0] in str(file.font_warning)
