import pytest

from beltwise.engineering import Band, DriveSpec, InputError, Measure
from tests.engineering.drives import BANDED, PUMP, assessed, codes, forces

TOOTHED = DriveSpec(belt="8M-1200-30", driver_pulley_mm=100, driven_pulley_mm=100, centres_mm=443)
FORCE = {"maker_force_min_n": 20, "maker_force_max_n": 30, "maker_deflection_mm": 7}


def test_the_makers_figure_comes_first_and_the_table_beside_it():
    pump = assessed(PUMP, **FORCE)
    assert (pump.method, str(pump.target.headline)) == ("maker", "Deflect 7 mm, 20 to 30 N")
    assert pump.values["tension_min_n"] == pytest.approx(20 * 445.43 / 28, abs=0.1)
    assert [other.method for other in pump.alternatives] == ["bs3790"]


def test_a_typed_frequency_gives_the_tension_and_a_force():
    pump = assessed(PUMP, maker_frequency_min_hz=51.5, maker_frequency_max_hz=63.08)
    assert str(pump.target.headline) == "Pluck the span: 51.5 to 63.1 Hz"
    assert (pump.values["tension_min_n"], pump.values["tension_max_n"]) == pytest.approx((400, 600), abs=0.2)
    assert forces(pump) == pytest.approx((400 * 0.064, 600 * 0.064), abs=0.05)


def test_a_typed_force_on_a_banded_belt_is_for_the_whole_band():
    banded = assessed(BANDED, maker_force_min_n=76, maker_force_max_n=116, maker_deflection_mm=9.228)
    assert forces(banded) == (76, 116)
    assert banded.values["tension_min_n"] == pytest.approx(475, abs=0.1)


def test_a_single_figure_is_the_one_to_set():
    assert assessed(TOOTHED, maker_frequency_max_hz=60).target.bands == {Measure.FREQUENCY: Band(57, 63, 60)}


@pytest.mark.parametrize(
    "slip",
    [
        {"maker_force_min_n": 200, "maker_force_max_n": 300},
        {"maker_force_min_n": 2, "maker_force_max_n": 3},
        {"maker_deflection_mm": 0.7},
        {"maker_deflection_mm": 70},
        {"maker_frequency_min_hz": 550},
        {"maker_force_min_n": 2000, "maker_force_max_n": 3000, "centres_mm": None},
    ],
)
def test_a_slip_in_the_makers_figure_is_withheld_until_confirmed(slip):
    pump = assessed(PUMP, **FORCE | slip)
    assert (pump.target, "force_max_n" in pump.values) == (None, False)
    assert "maker-target-doubtful" in codes(pump)
    assert assessed(PUMP, maker_confirmed=True, **FORCE | slip).method == "maker"


@pytest.mark.parametrize("high", [10, 300])
def test_a_band_upside_down_or_absurdly_wide_is_refused(high):
    with pytest.raises(InputError, match="maker_force_max_n"):
        assessed(PUMP, maker_force_min_n=20, maker_force_max_n=high)


def test_a_force_without_its_deflection_is_not_used():
    pump = assessed(PUMP, maker_force_min_n=20)
    assert (pump.method, codes(pump)) == ("bs3790", {"maker-target-unfinished"})
    assert assessed(TOOTHED, maker_force_min_n=20).missing == ("maker_deflection_mm",)


@pytest.mark.parametrize("belt", ["8M-1200-30", "6PK1200", "Acme special"])
def test_other_belts_have_only_the_typed_target(belt):
    untyped = assessed(TOOTHED, belt=belt, power_kw=3, driver_rpm=1450, belts=1)
    assert untyped.target is None
    assert "maker_frequency_min_hz" in untyped.missing
    assert assessed(TOOTHED, belt=belt, **FORCE).target.bands == {Measure.FORCE: Band(20, 30, 25)}


def test_a_toothed_belts_typed_tension_needs_its_mass():
    assert assessed(TOOTHED, maker_tension_min_n=400).missing == ("mass_kg_m",)
    weighed = assessed(TOOTHED, maker_tension_min_n=400, mass_kg_m=0.16)
    assert weighed.values["frequency_set_hz"] == pytest.approx(50 / (2 * 0.443))


def test_a_toothed_belt_that_cannot_fit_its_path_is_flagged():
    assert codes(assessed(TOOTHED)) == set()
    assert codes(assessed(TOOTHED, centres_mm=543)) == {"length-mismatch"}
