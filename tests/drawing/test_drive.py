import re
from xml.etree import ElementTree

import pytest

from beltwise.drawing.drive import draw_drive
from beltwise.drawing.svg import element
from beltwise.engineering import DriveSpec, assess
from beltwise.engineering.layouts.inputs import PulleyRow

PUMP = {"belt": "B59", "driver_pulley_mm": 137, "driven_pulley_mm": 265, "centres_mm": 450, "driver_rpm": 1160}
SVG = "{http://www.w3.org/2000/svg}"
IDLED = (PulleyRow(0, 0, 140, "driver"), PulleyRow(600, 100, 280), PulleyRow(250, -60, 140, "idler", "outside"))


def drawn(**changes):
    return ElementTree.fromstring(draw_drive(assess(DriveSpec(**PUMP | changes))))


def words(drawing):
    return [text.text for text in drawing.iter(f"{SVG}text")]


def test_the_pump_shows_its_push_span_centres_and_pulleys():
    drawing = drawn()
    assert {"Deflect 8.9 mm", "32 to 48 N", "Span 445.4 mm", "Centres 450 mm", "Ø 137 mm", "Ø 265 mm"} <= set(
        words(drawing)
    )
    assert drawing.get("role") == "img"
    assert "32 to 48 N" in drawing.find(f"{SVG}title").text


def test_pulleys_are_drawn_to_one_scale():
    outline = drawn().find(f"{SVG}path[@class='drive-belt']").get("d")
    small, large = (float(radius) for radius in re.findall(r"A([\d.]+)", outline))
    assert small / large == pytest.approx(137 / 265, abs=0.001)
    assert 2 * large / 336 == pytest.approx(265 / (450 + 201), abs=0.001)


def test_a_flat_belt_shows_its_marks_and_no_push():
    shown = words(drawn(belt="S-250H", elongation_pct=1.5, marks_mm=750))
    assert "761.3 mm" in shown
    assert not any("Deflect" in text for text in shown)


def test_a_withheld_target_is_not_drawn():
    assert not any(text.endswith(" N") for text in words(drawn(belt="B159")))


def test_listed_pulleys_are_numbered_and_named():
    assert {"1", "2", "3", "1 Driver", "2 Driven", "3 Idler"} <= set(words(drawn(belt="B74", pulleys=IDLED)))


def test_a_half_known_drive_has_no_drawing():
    assert draw_drive(assess(DriveSpec(belt="B59"))) == ""


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"centres_mm": 202},
        {"centres_mm": 100_000},
        {"layout": "crossed"},
        {"belt": "R-7"},
        {"pulleys": IDLED},
        {"driver_pulley_mm": 5},
    ],
)
def test_every_label_is_on_the_sheet_and_nothing_needs_a_style_attribute(changes):
    drawing = drawn(**changes)
    _left, top, width, height = map(float, drawing.get("viewBox").split())
    for text in drawing.iter(f"{SVG}text"):
        assert 0 < float(text.get("x")) < width
        assert top + 10 < float(text.get("y")) < top + height
    assert not any({"style", "id"} & set(part.keys()) for part in drawing.iter())


def test_markup_stays_text_in_content_and_attributes():
    written = ElementTree.fromstring(element("text", "<b>&", aria_label='" onload="x'))
    assert (written.text, written.attrib) == ("<b>&", {"aria-label": '" onload="x'})
