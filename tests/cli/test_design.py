import json

from click.testing import CliRunner

from beltwise.cli import main
from beltwise.engineering import Family
from beltwise.plant.catalogue.editing import add_belt
from tests.support.plants import add_drive

DRIVE = "--driver-pulley 137 --driven-pulley 265 --centres 450"
DUTY = "--power 10hp --service-factor 1.2 --rpm 1160"


def run(line, *more):
    return CliRunner().invoke(main, [*line.split(), *more])


def test_dunlops_pump_is_the_first_choice():
    assert run(f"design {DUTY} {DRIVE}").output.startswith("Choice 1: 4 × B59\n   Deflect 8.9 mm, 32 to 48 N\n")


def test_json_choices_carry_the_drive_columns_and_their_assessment():
    (choice,) = json.loads(run(f"design {DUTY} {DRIVE} --top 1 --json").output)["choices"]
    assert (choice["belt"], choice["belts"], choice["values"]["force_max_n"]) == ("B59", 4, 48)


def test_nothing_fitting_is_an_answer_but_a_missing_power_is_an_error():
    assert "there is room for 120 mm" in run(f"design {DUTY} --driven-rpm 600 --max-pulley 120").output
    refused = run("design --rpm 1160 --driven-rpm 600")
    assert (refused.exit_code, "power_kw" in refused.stderr) == (1, True)


def test_what_if_starts_from_a_calculated_drive(tmp_path):
    drive = tmp_path / "pump.json"
    drive.write_text(run(f"calc --belt B59 --belts 4 {DUTY} {DRIVE} --json").output)
    output = run("design --power 9 --like", str(drive)).output
    assert output.index("overloaded") < output.index("Choice 1: 5 × B59")
    drive.write_text("[1]")
    assert "like: " in run("design --like", str(drive)).stderr


def test_what_if_starts_from_a_drive_in_the_register(plant, environment):
    def design(line):
        return CliRunner().invoke(main, ["design", *line.split()], env=environment)

    add_drive(plant)
    what_if = json.loads(design("--tag p-101 --power 15 --json").output)
    assert "overloaded" in [finding["code"] for finding in what_if["as_it_is"]["findings"]]
    assert what_if["choices"][0]["driver_rpm"] == 1160
    add_drive(plant, drive="fan")
    assert "main, fan" in design("--tag P-101 --power 15").stderr
    assert design("--tag P-101 --drive Fan --power 15").exit_code == 0
    assert "tag: " in design("--tag P-999").stderr


def test_the_plants_own_belts_are_searched_when_asked_for(plant, environment):
    add_belt(plant, Family.V, {"belt": "SPB 2550", "rating_kw": 11, "rated_pulley_mm": 200, "rated_rpm": 1450})
    line = "design --power 30 --rpm 1455 --driven-rpm 727 --centres 800 --own-belts"
    assert CliRunner().invoke(main, line.split(), env=environment).output.startswith("Choice 1: 3 × SPB 2550")


def test_identify_lists_the_likeliest_code_first():
    assert run(f"identify --top-width 16.5 --height 11 {DRIVE}").output.startswith("B59 ")
