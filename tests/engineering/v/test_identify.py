import pytest

from beltwise.engineering import InputError
from beltwise.engineering.v.identify import WornBelt, identify

PUMP = {"driver_pulley_mm": 137, "driven_pulley_mm": 265, "centres_mm": 450}
FAN = {"driver_pulley_mm": 200, "driven_pulley_mm": 400, "centres_mm": 772}


@pytest.mark.parametrize(
    ("measured", "code"),
    [
        ({"top_width_mm": 16.2, "height_mm": 10.6, **PUMP}, "B59"),
        ({"top_width_mm": 17, "height_mm": 11, "cogged": True, **PUMP}, "BX59"),
        (
            {
                "top_width_mm": 17,
                "over_rims": True,
                "driver_pulley_mm": 145.4,
                "driven_pulley_mm": 273.4,
                "centres_mm": 450,
            },
            "B59",
        ),
        ({"top_width_mm": 16, "height_mm": 13, **FAN}, "SPB 2500"),
        ({"top_width_mm": 13, "height_mm": 8, "outside_length_mm": 1123}, "A42"),
        ({"top_width_mm": 25, "height_mm": 23, "outside_length_mm": 3810}, "8V1500"),
    ],
)
def test_the_likeliest_belt_comes_first(measured, code):
    assert identify(WornBelt(**measured))[0].belt.code == code


def test_without_the_height_both_classical_and_wedge_belts_are_offered():
    assert {"B", "SPB"} <= {match.belt.section for match in identify(WornBelt(top_width_mm=16.5, **FAN))}


def test_a_size_that_no_section_has_matches_nothing():
    assert identify(WornBelt(top_width_mm=50, height_mm=4, **PUMP)) == []


@pytest.mark.parametrize(("measured", "field"), [(PUMP, "top_width_mm"), ({"top_width_mm": 17}, "driver_pulley_mm")])
def test_too_few_measurements_name_what_to_measure(measured, field):
    with pytest.raises(InputError, match=field):
        identify(WornBelt(**measured))
