import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from beltwise.engineering import DriveSpec, assess
from beltwise.engineering.v.force_tables import look_up
from tests.engineering.drives import BANDED, FAN, LOADED_PUMP, PUMP, assessed, codes, forces

# Table A as Dunlop prints it, two misreads mended. Short spans at 10, 20 and 30 m/s, then long spans.
BS_3790 = [
    ("Z", 56, 100, "8-12 7-9.5 6-7.5 4-6 3.5-5 3-4"),
    ("Z", 100.01, 400, "12-17 10-14 9-12 6-8.5 5.5-7 4.5-6"),
    ("A", 80, 140, "16-24 13-19 10-16 8-12 6.5-9.5 5.5-8"),
    ("A", 140.01, 400, "24-35 19-28 16-24 12-18 9.5-14 8-12"),
    ("B", 125, 200, "32-48 26-38 20-32 16-24 13-19 10-16"),
    ("B", 200.01, 400, "48-70 38-58 32-48 24-35 19-29 16-24"),
    ("C", 200, 400, "62-92 52-76 40-62 31-46 26-38 20-31"),
    ("C", 400.01, 490, "92-140 76-116 62-92 46-70 38-58 31-46"),
    ("D", 355, 600, "124-180 104-152 84-124 62-90 52-76 42-62"),
    ("D", 600.01, 900, "180-268 152-230 124-180 90-134 76-115 62-90"),
]


def twin_drive(section, pulley_mm, span_mm=1000, speed_m_s=15, **more):
    """Equal pulleys, so that the span is the centres, with a belt that fits."""
    belt = f"{section} {round(2 * span_mm + math.pi * pulley_mm)} Ld"
    rpm = speed_m_s * 60_000 / (math.pi * pulley_mm)
    sizes = {"driver_pulley_mm": pulley_mm, "driven_pulley_mm": pulley_mm, "centres_mm": span_mm}
    return assess(DriveSpec(**{"belt": belt, "driver_rpm": rpm} | sizes | more))


@pytest.mark.parametrize(("section", "smallest_mm", "largest_mm", "row"), BS_3790)
def test_every_bs3790_cell_holds_to_all_its_edges(section, smallest_mm, largest_mm, row):
    for index, cell in enumerate(row.split()):
        span_mm, deflection = (500, 0.02) if index < 3 else (500.01, 0.01)
        for pulley_mm in (smallest_mm, largest_mm):
            for speed_m_s in (index % 3 * 10 + 0.01, index % 3 * 10 + 10):
                found = look_up(section, pulley_mm, speed_m_s, span_mm)
                expected = (*map(float, cell.split("-")), deflection, 0)
                assert (
                    found.cell.force_min_n,
                    found.cell.force_max_n,
                    found.cell.deflection_per_mm,
                    found.beyond,
                ) == expected


def test_a_drive_exactly_on_three_edges_takes_the_lower_bands():
    assert forces(twin_drive("B", 200, span_mm=500, speed_m_s=10)) == (32, 48)
    assert forces(twin_drive("BX", 200.1, span_mm=500.1, speed_m_s=10.01)) == (19, 29)


def test_dunlops_pump():
    pump = assess(PUMP)
    assert (pump.method, str(pump.target.headline), pump.findings) == ("bs3790", "Deflect 8.9 mm, 32 to 48 N", ())
    expected = {"span_mm": 445.4, "arc_deg": 163.6, "length_mm": 1540.6, "speed_m_s": 8.32, "deflection_mm": 8.9}
    expected |= {"tension_min_n": 400, "tension_max_n": 600, "frequency_min_hz": 51.5, "frequency_max_hz": 63.1}
    assert {name: pump.values[name] for name in expected} == pytest.approx(expected, abs=0.05)


def test_the_small_pulley_picks_the_band_when_the_large_one_drives():
    assert forces(assessed(PUMP, driver_pulley_mm=265, driven_pulley_mm=137, driver_rpm=600)) == (32, 48)


@pytest.mark.parametrize(
    ("state", "force_n"),
    [({}, 48), ({"used": True}, 40), ({"running_in": False}, 40), ({"used": True, "hard_duty": True}, 48)],
)
def test_new_belts_and_hard_duty_are_set_to_the_top(state, force_n):
    assert assessed(PUMP, **state).values["force_set_n"] == force_n


def test_a_banded_belt_takes_the_force_of_ribs_plus_one_and_the_tension_of_one():
    banded = assess(BANDED)
    assert forces(banded) == (76, 116)
    assert (banded.values["tension_min_n"], banded.values["tension_max_n"]) == pytest.approx((475, 725))
    assert banded.values["frequency_min_hz"] == pytest.approx(math.sqrt(475 / 0.247) / (2 * 0.9228), abs=0.01)
    assert banded.values["shaft_load_n"] == pytest.approx(2 * 725 * 3 * 922.8 / 927, abs=1)


def test_a_wedge_belt_is_tensioned_by_its_power():
    fan = assess(FAN)
    assert (fan.method, str(fan.target.headline)) == ("power", "Deflect 7.9 mm, 22.6 to 33.9 N")
    assert fan.values["tension_min_n"] == pytest.approx(565.7, abs=0.05)
    assert [other.method for other in fan.alternatives] == ["wedge-table"]


def test_the_number_of_belts_is_never_assumed():
    fan = assessed(FAN, belts=None)
    assert (fan.target, fan.missing, codes(fan)) == (None, ("belts",), {"power-unused"})
    assert twin_drive("E", 600, power_kw=50).missing == ("belts",)


def test_a_table_does_not_stand_in_for_a_known_power():
    assert assessed(FAN, driver_rpm=None).missing == ("driver_rpm",)
    near_table = {"driver_pulley_mm": 120, "centres_mm": 462, "belts": None}
    assert assessed(PUMP, **near_table).method == "bs3790"
    assert (assessed(LOADED_PUMP, **near_table).target, assessed(LOADED_PUMP, belts=None).method) == (None, "bs3790")


def test_a_rib_takes_a_single_belts_tension_by_the_power_method_too():
    banded = assessed(FAN, belt="3/SPB 2550", belts=1)
    assert banded.values["tension_min_n"] == pytest.approx(565.7, abs=0.05)
    assert banded.values["force_min_n"] == pytest.approx(4 * 565.7 / 25, abs=0.01)


def test_a_belt_too_short_to_clear_its_pulleys_is_a_mismatch():
    sizes = {"belt": "SPB 3573", "driver_pulley_mm": 315, "driven_pulley_mm": 1022, "centres_mm": 749}
    assert "length-mismatch" in codes(assess(DriveSpec(**sizes)))


def test_a_belt_that_would_slip_is_given_no_life():
    slipping = assessed(LOADED_PUMP, power_kw=60)
    assert ("may-slip" in codes(slipping), "life_cycles" in slipping.values) == (True, False)


@pytest.mark.parametrize("slip", [{"driver_rpm": 145}, {"power_kw": 300}, {"driver_rpm": 14_550}])
def test_a_typing_slip_withholds_the_target(slip):
    fan = assessed(FAN, **slip)
    assert (fan.target, fan.alternatives, "force_max_n" in fan.values) == (None, (), False)
    assert "overloaded" in codes(fan)


def test_a_slip_in_speed_leaves_a_table_target_sane_and_is_flagged():
    pump = assessed(LOADED_PUMP, driver_rpm=116)
    assert (forces(pump), pump.alternatives) == ((32, 48), ())
    assert "overloaded" in codes(pump)


def test_the_power_band_is_capped():
    assert assessed(FAN, power_kw=70).values["tension_max_n"] == pytest.approx(1.5 * 65 / 0.064)


@given(st.floats(0.01, 5000), st.floats(1, 20_000), st.integers(1, 12))
def test_no_power_or_speed_takes_the_tension_past_the_cap(power_kw, rpm, belts):
    fan = assessed(FAN, power_kw=power_kw, driver_rpm=rpm, belts=belts)
    assert fan.values.get("tension_max_n", 0) <= 1.5 * 65 / 0.064 + 1e-6


def test_section_e_is_capped_by_section_d_scaled_by_mass():
    assert twin_drive("E", 600, power_kw=70, belts=1).values["tension_max_n"] == pytest.approx(1.5 * 1900 * 0.85 / 0.59)


def test_a_very_low_tension_is_queried_except_on_light_duty_belts():
    fan = assessed(FAN, power_kw=3)
    assert (fan.method, codes(fan)) == ("power", {"tension-low"})
    light = twin_drive("A", 100, span_mm=266, speed_m_s=7, belt="4L340", power_kw=0.1, belts=1)
    assert (light.method, codes(light), "rating_kw" in light.values) == ("power", set(), False)


def test_a_light_duty_belt_has_no_table():
    light = twin_drive("A", 100, span_mm=266, belt="4L340")
    assert (light.target, light.missing) == (None, ("power_kw", "belts"))


@pytest.mark.parametrize(
    ("section", "pulley_mm", "band"),
    [
        ("SPZ", 56, (13, 20)),
        ("SPZ", 99, (13, 20)),
        ("XPZ", 100, (20, 25)),
        ("SPA", 132, (25, 35)),
        ("SPA", 200, (35, 45)),
        ("XPB", 230, (45, 65)),
        ("SPB", 236, (65, 85)),
        ("SPC", 224, (85, 115)),
        ("SPC", 560, (115, 150)),
    ],
)
def test_the_wedge_table_takes_the_lower_of_two_bands(section, pulley_mm, band):
    wedge = twin_drive(section, pulley_mm, driver_rpm=None)
    assert (wedge.method, forces(wedge), wedge.values["deflection_mm"]) == ("wedge-table", band, 16)
    assert "outside-table" not in codes(wedge)


@pytest.mark.parametrize(
    ("section", "pulley_mm", "speed_m_s", "method", "band"),
    [
        ("B", 112.5, 5, "bs3790", (16, 24)),
        ("B", 150, 33, "bs3790", (10, 16)),
        ("SPB", 346.5, 15, "wedge-table", (65, 85)),
    ],
)
def test_just_outside_a_table_gives_its_nearest_band_and_says_so(section, pulley_mm, speed_m_s, method, band):
    near = twin_drive(section, pulley_mm, speed_m_s=speed_m_s)
    assert (near.method, forces(near)) == (method, band)
    assert "outside-table" in codes(near)


@pytest.mark.parametrize(
    ("section", "pulley_mm", "speed_m_s"), [("B", 112, 5), ("B", 150, 33.1), ("SPB", 347, 15), ("E", 600, 15)]
)
def test_further_out_there_is_no_target_until_the_power_is_given(section, pulley_mm, speed_m_s):
    far = twin_drive(section, pulley_mm, speed_m_s=speed_m_s)
    assert (far.target, far.missing) == (None, ("power_kw", "belts"))
    assert "outside-table" in codes(far)
    assert twin_drive(section, pulley_mm, speed_m_s=speed_m_s, power_kw=4, belts=2).method == "power"


def test_a_weighed_mass_changes_only_the_frequency_and_a_slip_in_it_is_ignored():
    weighed = assessed(PUMP, mass_kg_m=0.16)
    assert (forces(weighed), weighed.values["frequency_min_hz"]) == (
        (32, 48),
        pytest.approx(50 / (2 * 0.44543), abs=0.01),
    )
    slipped = assessed(PUMP, mass_kg_m=0.016)
    assert (codes(slipped), slipped.values["frequency_min_hz"]) == ({"mass-doubtful"}, pytest.approx(51.5, abs=0.05))


def test_on_a_path_with_an_idler_every_span_has_its_own_figures():
    rows = [
        {"x_mm": 0, "y_mm": 0, "diameter_mm": 150, "role": "driver"},
        {"x_mm": 400, "y_mm": 300, "diameter_mm": 150, "role": "idler"},
        {"x_mm": 800, "y_mm": 0, "diameter_mm": 150, "role": "driven"},
    ]
    path = assess(DriveSpec.from_dict({"belt": "B88", "belts": 2, "driver_rpm": 1450, "power_kw": 2, "pulleys": rows}))
    assert (str(path.target.headline), path.target.span) == ("Deflect 8 mm, 13 to 19 N", 2)
    assert [span.deflection_mm for span in path.spans] == pytest.approx([5, 5, 8])
    assert path.spans[0].frequency[0] == pytest.approx(math.sqrt(325 / 0.19) / (2 * 0.5))
    assert path.values["service_factor"] == 1.1
