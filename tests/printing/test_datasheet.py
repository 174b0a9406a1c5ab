import pytest

from beltwise.printing.datasheet import datasheet
from beltwise.printing.documents import lay_out, to_pdf
from beltwise.words import Reader, Units, reading_as
from tests.printing.paper import addresses_in, page_texts
from tests.support.plants import BASE_URL, add_drive

pytestmark = pytest.mark.sqlite_only

PULLEYS = ("driver_pulley_mm", "driven_pulley_mm", "centres_mm", "driver_rpm", "power_kw")


def drive(belt, *sizes, **values):
    return {"belt": belt, "belts": 1, **dict(zip(PULLEYS, sizes, strict=True)), **values}


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({}, ["Deflect 8.9 mm, 32 to 48 N", "4 × B59", "51.5 to 63.1 Hz", "BS 3790, as reproduced by Dunlop"]),
        (
            drive("S-250H", 200, 400, 1000, 1450, 7.5, width_mm=50, elongation_pct=2),
            ["1020 mm", "2189 N", "S-250H, 50 mm wide"],
        ),
        (drive("R-7", 70, 270, 250, 1450, 0.2), ["1080 mm", "140 N"]),
        (drive("metal", 100, 100, 600, 120, 0.05, width_mm=25, thickness_mm=0.127, alloy="301 full hard"), ["266.8"]),
        (
            drive("8M-1200-30", 76, 153, 418, 1450, 3, maker_frequency_min_hz=52, maker_frequency_max_hz=58),
            ["52 to 58"],
        ),
        (drive(None, None, None, None, None, None), ["No target", "Still needed: Belt code"]),
    ],
    ids=["v", "flat", "round", "metal", "synchronous", "unknown"],
)
def test_each_family_takes_one_page_with_its_target_and_a_code_that_scans(plant, values, expected):
    pdf = lay_out(datasheet(plant, add_drive(plant, name="<b>Pump</b>", **values)).html).write_pdf()
    (text,) = page_texts(pdf)
    assert [words for words in [*expected, "<b>Pump</b>", "lock out"] if words not in text] == []
    (address,) = addresses_in(pdf)
    assert address.removeprefix(f"{BASE_URL}/m/") in text


def test_a_crowded_datasheet_gives_up_detail_to_stay_on_one_page(plant):
    troubled = drive("C144", 100, 900, 1150, 6000, 20, temperature_c=120, oily=True, dusty=True, explosive=True)
    duty = {"load": "very heavy", "motor": "high torque", "hours_per_day": 24, "idler": "tight outside"}
    bearings = {"bearing_spacing_mm": 300, "pulley_offset_mm": 400}
    crowded = add_drive(plant, "W" * 40, name="Trituradora " * 16, **troubled, **duty, **bearings)
    with reading_as(Reader("en", Units.INCH_POUND)):
        document = datasheet(plant, crowded)
    assert len(lay_out(document.html).pages) > 1
    (text,) = page_texts(to_pdf(document))
    assert "more than fits on this page" in text
    assert "FINDINGS" in text
