import pytest

from beltwise.engineering import Family
from beltwise.plant import drives, specs
from beltwise.plant.catalogue.editing import add_belt, belts_query, edit_belt, set_archived
from beltwise.plant.findings.listing import FindingFilter, find_findings
from beltwise.words import ConflictError, ForbiddenError, InputError
from tests.support.plants import add_drive

# S-250H's figures under another name, so that its worked case holds: 2189 N on the shaft, and 1163 N of capacity.
FIGURES = {"traction_layer": "polyamide", "k1_n_mm": 11, "nominal_force_n_mm": 29, "min_pulley_mm": 100}
MILL = {
    "belt": "acme  14p",
    "belts": 1,
    "width_mm": 50,
    "elongation_pct": 2,
    "driver_pulley_mm": 200,
    "driven_pulley_mm": 400,
    "centres_mm": 1000,
}


def finding_codes(plant):
    return [row.finding.code for row in find_findings(plant, FindingFilter())]


@pytest.fixture
def belt(plant):
    return add_belt(plant, Family.FLAT, {"belt": "Acme 14P", "maker": "Acme", **FIGURES})


def test_a_drive_is_assessed_by_its_belts_entry_until_that_is_archived(plant):
    mill = add_drive(plant, **MILL)
    assert (mill.family, specs.assess_drive(plant, mill).target) == ("other", None)
    belt = add_belt(plant, Family.FLAT, {"belt": "Acme 14P", **FIGURES})
    values = specs.assess_drive(plant, mill).values
    assert (mill.family, round(values["shaft_load_n"]), round(values["capacity_n"])) == ("flat", 2189, 1163)
    set_archived(plant, belt, True)
    assert (mill.family, specs.assess_drive(plant, mill).target) == ("other", None)


def test_changing_an_entry_refreshes_its_drives_findings(plant, belt):
    add_drive(plant, **MILL)
    assert finding_codes(plant) == []
    edit_belt(plant, belt, FIGURES | {"min_pulley_mm": 250})
    assert finding_codes(plant) == ["pulley-too-small"]


def test_saving_a_drive_does_not_copy_the_catalogues_figures_and_its_own_come_first(plant, belt):
    mill = add_drive(plant, **MILL)
    assert mill.details == {}
    drives.edit_drive(plant, mill, {"k1_n_mm": 22})
    assert specs.assess_drive(plant, mill).values["shaft_load_n"] == pytest.approx(2 * 2189, abs=1)


def test_an_entry_overrides_a_built_in_belts_mass_and_smallest_pulley(plant, pump):
    add_belt(plant, Family.V, {"belt": "b-59", "mass_kg_m": 0.16, "min_pulley_mm": 140})
    # f = √(400/0.16)/(2 × 0.4454)
    assert specs.assess_drive(plant, pump).values["frequency_min_hz"] == pytest.approx(56.1, abs=0.05)
    assert "pulley-too-small" in finding_codes(plant)


def test_a_v_belt_with_a_makers_own_code_gets_its_sections_target(plant):
    add_belt(plant, Family.V, {"belt": "OEM 4471", "section": "b", "pitch_length_mm": 1540})
    assert (
        str(specs.assess_drive(plant, add_drive(plant, belt="oem 4471")).target.headline)
        == "Deflect 8.9 mm, 32 to 48 N"
    )


def test_a_rating_is_used_only_near_the_pulley_and_speed_that_it_is_for(plant, pump):
    add_belt(plant, Family.V, {"belt": "B59", "rating_kw": 9.5, "rated_pulley_mm": 140, "rated_rpm": 1160})
    assert specs.assess_drive(plant, pump).values["belts_needed"] == 1
    drives.edit_drive(plant, pump, {"driver_rpm": 960})
    assert specs.assess_drive(plant, pump).values["belts_needed"] == 4


def test_figures_that_a_drive_could_not_take_are_refused_and_change_nothing(plant, belt):
    mill = add_drive(plant, "M-12", **MILL)
    with pytest.raises(ConflictError, match="M-12"):
        edit_belt(plant, belt, FIGURES | {"traction_layer": "aramid"})
    assert belt.figures["traction_layer"] == "polyamide"
    assert specs.assess_drive(plant, mill).values["marks_mm"] == 1020


@pytest.mark.parametrize(
    ("family", "values", "field"),
    [
        (Family.FLAT, {"belt": ""}, "belt"),
        (Family.FLAT, {"belt": "ACME 14p"}, "belt"),
        (Family.FLAT, {"belt": "B59"}, "belt"),
        (Family.FLAT, {"belt": "X1", "k1_n_mm": -1}, "k1_n_mm"),
        (Family.FLAT, {"belt": "X1", "k1_n_mm": float("nan")}, "k1_n_mm"),
        (Family.FLAT, {"belt": "X1", "rating_kw": 3}, "rating_kw"),
        (Family.V, {"belt": "X1"}, "section"),
        (Family.V, {"belt": "X1", "section": "B"}, "pitch_length_mm"),
        (Family.V, {"belt": "B59", "rating_kw": 3, "rated_rpm": 1450}, "rated_pulley_mm"),
    ],
)
@pytest.mark.sqlite_only
def test_bad_input_names_its_field_and_adds_nothing(plant, belt, family, values, field):
    with pytest.raises(InputError) as refusal:
        add_belt(plant, family, values)
    assert (refusal.value.field, plant.count(belts_query())) == (field, 1)


def test_only_a_planner_of_every_site_may_change_it_and_not_from_a_stale_copy(plant, plant_as, pump, belt):
    for actor in (plant_as("fitter"), plant_as("planner", [pump.machine.site_id])):
        with pytest.raises(ForbiddenError):
            add_belt(actor, Family.ROUND, {"belt": "Cord 9"})
    with pytest.raises(ConflictError):
        edit_belt(plant, belt, FIGURES, version=belt.version + 1)
    assert plant.count(belts_query()) == 1
