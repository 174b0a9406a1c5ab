import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from beltwise.engineering import DriveSpec, InputError, Severity, assess
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.search import design
from tests.engineering.drives import FAN, LOADED_PUMP, codes

PUMP = Brief(power_kw=7.457, service_factor=1.2, driver_rpm=1160, driven_rpm=600, centres_mm=450)
PULLEYS = {"driver_pulley_mm": 137, "driven_pulley_mm": 265}
MILL = Brief(family="flat", power_kw=7.5, driver_rpm=1450, driven_rpm=725, centres_mm=1000)
INDEXER = Brief(family="metal", power_kw=0.05, driver_rpm=120, driven_rpm=120, centres_mm=600)


def designed(brief, **changes):
    return design(replace(brief, **changes))


def best(brief, **changes):
    return designed(brief, **changes).choices[0]


@pytest.mark.parametrize("given_pulleys", [PULLEYS, PULLEYS | {"driven_rpm": None}, {"driver_pulley_mm": 137}])
def test_dunlops_pump_comes_out_as_four_b59(given_pulleys):
    choice = best(PUMP, **given_pulleys)
    assert (str(choice.title), choice.spec.driven_pulley_mm, choice.spec.centres_mm) == ("4 × B59", 265, 450.2)
    assert str(choice.assessment.target.headline) == "Deflect 8.9 mm, 32 to 48 N"


def test_habasits_round_belt_comes_out_as_one_r7():
    brief = Brief(
        family="round", power_kw=0.2, driver_rpm=1450, driver_pulley_mm=70, driven_pulley_mm=270, centres_mm=250
    )
    assert str(best(brief).title) == "1 × R-7"
    assert best(brief, take_up=False).assessment.values["order_length_mm"] == pytest.approx(989, abs=0.5)


def log_uniform(low, high):
    return st.floats(0, 1).map(lambda share: low * (high / low) ** share)


briefs = st.builds(
    Brief,
    family=st.sampled_from(["v", "v", "flat", "round", "metal"]),
    power_kw=log_uniform(0.01, 300),
    driver_rpm=log_uniform(300, 3600),
    driven_rpm=log_uniform(200, 3000),
    load=st.sampled_from([None, "heavy"]),
    driver_pulley_mm=st.none() | log_uniform(50, 400),
    centres_mm=st.none() | log_uniform(200, 3000),
    max_pulley_mm=st.none() | log_uniform(150, 2000),
    max_width_mm=st.none() | log_uniform(30, 400),
    pulsing=st.booleans(),
    crossed=st.booleans(),
)


@settings(max_examples=120)
@given(briefs)
def test_whatever_is_offered_meets_the_brief_and_passes_its_own_audit(brief):
    outcome = design(brief)
    assert bool(outcome.choices) != bool(outcome.obstacles)
    json.dumps(outcome.to_dict(), allow_nan=False)
    for choice in outcome.choices:
        saved = assess(DriveSpec.from_dict(choice.spec.to_dict()))
        assert saved.target
        assert all(finding.severity is Severity.INFO for finding in saved.findings)
        assert saved.values["driven_rpm"] == pytest.approx(brief.driven_rpm, rel=0.030001)
        assert saved.geometry.large_mm <= (brief.max_pulley_mm or 1e9) + 1e-3
        assert saved.values.get("face_width_mm", choice.spec.width_mm or 0) <= (brief.max_width_mm or 1e9) + 1e-3
        assert choice.spec.centres_mm == pytest.approx(brief.centres_mm or choice.spec.centres_mm, rel=0.100001)
        if brief.family == "v":
            assert saved.values["belt_centres_mm"] == pytest.approx(choice.spec.centres_mm, abs=0.06)
            assert saved.belt.banded or choice.spec.belts == saved.values["belts_needed"]


@given(st.floats(0.2, 12), st.floats(0, 10))
def test_more_power_never_takes_fewer_belts(power_kw, more_kw):
    less, more = (best(PUMP, section="B", power_kw=each, **PULLEYS) for each in (power_kw, power_kw + more_kw))
    assert less.spec.belts <= more.spec.belts


@pytest.mark.parametrize(
    ("brief", "limit", "code", "eased"),
    [
        (PUMP, {"max_pulley_mm": 120}, "pulley-too-large", {"max_pulley_mm": 250}),
        (PUMP, {"max_belts": 2, **PULLEYS}, "too-many-belts", {"max_belts": 3}),
        (PUMP, {"max_width_mm": 50, **PULLEYS}, "too-wide", {"max_width_mm": 63}),
        (PUMP, {"driven_rpm": 700, **PULLEYS}, "speed-error", {"speed_tolerance_pct": 15}),
        (PUMP, {"centres_mm": None, "centres_max_mm": 300, **PULLEYS}, "centres-too-long", {"centres_max_mm": 350}),
        (PUMP, {"temperature_c": 130}, "wrong-for-surroundings", {"temperature_c": 60}),
        (PUMP, {"section": "SPB"}, "no-rating", {"driver_pulley_mm": 160, "rating_kw": 6}),
        (PUMP, {"section": "A", "banded": True}, "no-such-belt", {"banded": False}),
        (MILL, {"temperature_c": 120}, "wrong-for-surroundings", {"temperature_c": 90}),
        (INDEXER, {"max_pulley_mm": 28, "life_cycles": 1_000_000}, "pulley-too-large", {"max_pulley_mm": 100}),
    ],
)
def test_when_nothing_fits_the_limit_is_named_and_easing_it_helps(brief, limit, code, eased):
    outcome = designed(brief, **limit)
    assert not outcome.choices
    assert code in {obstacle.code for obstacle in outcome.obstacles}
    assert designed(brief, **limit | eased).choices


def test_an_obstacle_says_what_it_would_take():
    (obstacle,) = designed(PUMP, section="B", max_belts=2, **PULLEYS).obstacles
    assert str(obstacle.cause) == "It takes 4 belts or ribs, and 2 is the most allowed."


def test_a_banded_belt_is_offered_when_asked_for_or_advised():
    assert all(choice.assessment.belt.banded for choice in designed(PUMP, banded=True, centres_mm=900).choices)
    assert best(PUMP, pulsing=True, centres_mm=900).assessment.belt.banded


def test_what_if_starts_from_the_drive_and_prefers_its_pulleys():
    outcome = design(replace(Brief.like(LOADED_PUMP), power_kw=9), LOADED_PUMP)
    assert codes(outcome.as_it_is) == {"overloaded"}
    assert (str(outcome.choices[0].title), outcome.choices[0].spec.driver_pulley_mm) == ("5 × B59", 137)


def test_what_if_works_from_a_drive_whose_section_has_no_rating():
    assert design(Brief.like(FAN), FAN).choices


@pytest.mark.parametrize(
    ("answers", "ranges"),
    [
        ({"exact_speed": True}, {"TF"}),
        ({"rough": True}, {"S", "A"}),
        ({"joint": "Thermofix", "both_sides": True}, {"S"}),
        ({"exact_speed": True, "crossed": True, "low_energy": True}, {"TC", "TCF"}),
        ({"temperature_c": 85}, {"S", "A"}),
    ],
)
def test_the_flat_belt_questionnaire_picks_the_range(answers, ranges):
    assert best(MILL, **answers).spec.belt.partition("-")[0] in ranges


def test_a_metal_belt_reaches_the_life_asked_for():
    for choice in designed(INDEXER, life_cycles=1_000_000, alloy="301 full hard").choices:
        assert choice.spec.driver_pulley_mm / choice.spec.thickness_mm >= 625


@pytest.mark.parametrize(
    ("change", "field"),
    [
        ({"power_kw": None}, "power_kw"),
        ({"power_kw": -1}, "power_kw"),
        ({"driven_rpm": None}, "driven_rpm"),
        ({"centres_min_mm": 500}, "centres_mm"),
        ({"rating_kw": 5}, "section"),
        ({"family": "chain"}, "family"),
    ],
)
def test_a_brief_that_cannot_be_searched_names_the_field(change, field):
    with pytest.raises(InputError) as refusal:
        designed(PUMP, **change)
    assert refusal.value.field == field


@pytest.mark.parametrize("family", ["v", "flat", "round", "metal"])
@pytest.mark.parametrize(
    "extreme",
    [
        {"power_kw": 5000, "driver_rpm": 0.1, "driven_rpm": 100_000},
        {"power_kw": 0.001, "driver_rpm": 100_000, "driven_rpm": 0.1},
        {"driver_pulley_mm": 5, "driven_pulley_mm": 6000, "centres_mm": 5},
        {"driver_pulley_mm": 6000, "driven_pulley_mm": 6000, "driven_rpm": None},
    ],
)
@pytest.mark.filterwarnings("error")
def test_an_impossible_job_is_explained(family, extreme):
    assert designed(PUMP, family=family, **extreme).obstacles


def test_a_pulley_is_made_to_size_only_when_no_standard_pair_will_do():
    assert {choice.notes for choice in design(PUMP).choices} == {()}
    exact = best(PUMP, driven_rpm=603, speed_tolerance_pct=0.1, section="B")
    assert "must be made" in str(exact.notes[0])
    assert abs(exact.speed_error_pct) <= 0.1


def test_open_centres_get_a_commonly_stocked_length_and_no_huge_pulley():
    choice = design(Brief(power_kw=15, service_factor=1.2, driver_rpm=1460, driven_rpm=400)).choices[0]
    assert choice.spec.belt in {"B112", "B120", "B128", "B144"}
    assert choice.spec.driven_pulley_mm <= 710


def test_a_flat_belt_is_in_proportion_to_its_pulley():
    for choice in designed(MILL, power_kw=15).choices:
        assert 0.15 <= choice.spec.width_mm / choice.spec.driver_pulley_mm <= 0.4
