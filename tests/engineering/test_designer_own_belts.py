from dataclasses import replace

import pytest

from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.search import design
from beltwise.engineering.own_belt import OwnBelt

FAN = Brief(power_kw=30, driver_rpm=1455, driven_rpm=727, centres_mm=800)
MILL = Brief(family="flat", power_kw=7.5, driver_rpm=1450, driven_rpm=725, centres_mm=1000)
FEEDER = Brief(family="round", power_kw=0.2, driver_rpm=1450, driven_rpm=725, centres_mm=300)
INDEXER = Brief(family="metal", power_kw=0.05, driver_rpm=120, driven_rpm=120, centres_mm=600)
WEDGE = OwnBelt("ACME 7", {"belt_kind": "v", "section": "SPB", "pitch_length_mm": 2550, "rating_kw": 11}, 200, 1450)
FLAT = {"traction_layer": "polyamide", "thickness_mm": 2, "k1_n_mm": 14, "nominal_force_n_mm": 38, "min_pulley_mm": 100}
ROUND = {"nominal_force_n": 60, "force_at_8_pct_n": 90, "mass_kg_m": 0.035, "min_pulley_mm": 50}


def offers(brief, own):
    return [choice for choice in design(brief, count=50, own=[own]).choices if choice.spec.belt == own.code]


def test_a_rated_wedge_belt_is_counted_by_its_rating():
    choice = design(FAN, own=[WEDGE]).choices[0]
    # 30 kW over 11 kW and a wrap factor of 0.965 is 2.8 belts.
    assert (str(choice.title), choice.spec.driver_pulley_mm) == ("3 × ACME 7", 200)
    assert (choice.to_record.rating_kw, choice.to_record.section) == (None, None)


def test_a_rating_is_not_used_away_from_its_pulley_and_speed():
    assert {choice.spec.driver_pulley_mm for choice in offers(FAN, WEDGE)} <= {190, 200, 210}
    assert not offers(replace(FAN, driver_rpm=960, driven_rpm=480), WEDGE)
    assert not offers(FAN, replace(WEDGE, rated_pulley_mm=None, rated_rpm=None))


@pytest.mark.parametrize(
    ("brief", "figures"), [(MILL, FLAT), (FEEDER, ROUND), (INDEXER, {"alloy": "316 full hard", "thickness_mm": 0.2})]
)
def test_a_belt_of_any_family_is_offered_once_its_figures_are_whole(brief, figures):
    kind = {"belt_kind": brief.family}
    assert "own catalogue" in str(offers(brief, OwnBelt("ACME 1", kind | figures))[0].remarks[0])
    assert not offers(brief, OwnBelt("ACME 1", kind | dict(list(figures.items())[1:])))


@pytest.mark.parametrize(("brief", "code"), [(MILL, "S-250H"), (FEEDER, "R-7")])
def test_the_plants_figures_replace_those_of_a_listed_belt(brief, code):
    found = offers(brief, OwnBelt(code, {"belt_kind": brief.family, "min_pulley_mm": 80 if brief is FEEDER else 250}))
    assert min(choice.spec.driver_pulley_mm for choice in found) >= (80 if brief is FEEDER else 250)
