import json

import pytest
from click.testing import CliRunner

from beltwise.cli import main
from beltwise.cli.commands.calc import command

PUMP = "calc --belt B59 --belts 4 --driver-pulley 137 --driven-pulley 265 --centres 450 --rpm 1160"


def run(line):
    return CliRunner().invoke(main, line)


def test_the_answer_comes_first_with_its_source_and_the_lock_out_line():
    output = run(PUMP).output
    assert output.startswith("Deflect 8.9 mm, 32 to 48 N\n")
    assert "BS 3790, as reproduced by Dunlop" in output
    assert "lock out" in output


def test_json_has_unrounded_values_and_a_finding_is_not_an_error():
    result = run(f"{PUMP} --power 10hp --service-factor 1,2 --modules 47,50 --used --json")
    answer = json.loads(result.output)
    assert (result.exit_code, answer["method"]) == (0, "bs3790")
    assert answer["values"]["span_mm"] == pytest.approx((450**2 - 64**2) ** 0.5)
    assert (answer["values"]["belts_needed"], answer["values"]["force_set_n"]) == (4, 40)
    assert [(each["code"], each["severity"]) for each in answer["findings"]] == [("set-mismatch", "warning")]
    assert all(step["source"] for step in answer["working"])


def test_inches_go_in_and_can_come_out():
    assert run(f"--units inch-pound {PUMP} --centres 17.72in").output.startswith("Deflect 0.351 in, 7.2 to 10.8 lbf")


@pytest.mark.parametrize(
    ("flags", "field"),
    [
        ("--centres -450", "centres_mm"),
        ("--centres 150", "centres_mm"),
        ("--rpm nan", "driver_rpm"),
        ("--power 10mm", "power_kw"),
        ("--belts 2.5", "belts"),
        ("--modules 49,x", "modules"),
        ("--load medium", "load"),
    ],
)
def test_bad_input_fails_and_names_the_field(flags, field):
    result = run(f"{PUMP} {flags} --json")
    assert (result.exit_code, result.stdout) == (1, "")
    assert f"{field}: " in result.stderr


def test_a_half_known_drive_names_the_flags_it_needs():
    assert "Driver speed (--rpm)" in run("calc --belt B59 --driver-pulley 137 --driven-pulley 265 --centres 450").output


def test_no_two_inputs_share_a_flag():
    flags = [flag for option in command.params for flag in option.opts + option.secondary_opts]
    assert len(flags) == len(set(flags))
    assert {"--no-take-up", "--width", "--thickness", "--alloy", "--elongation", "--marks"} <= set(flags)
