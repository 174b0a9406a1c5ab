import json

from click.testing import CliRunner

from beltwise.cli import main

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


def test_identify_lists_the_likeliest_code_first():
    assert run(f"identify --top-width 16.5 --height 11 {DRIVE}").output.startswith("B59 ")
