import json
import math
import subprocess
import sys
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from beltwise.engineering import DriveSpec, InputError, assess, validate
from beltwise.engineering.inputs import Kind
from beltwise.engineering.spec import INPUTS
from beltwise.engineering.values import VALUES
from tests.engineering.drives import LOADED_PUMP, PUMP, assessed


@pytest.mark.parametrize(
    "name", ["driver_pulley_mm", "driven_pulley_mm", "centres_mm", "driver_rpm", "power_kw", "belts"]
)
@pytest.mark.parametrize("value", [-137, 0, math.nan, math.inf, 1e7, 10**400, "137", True, [1]])
def test_a_bad_number_is_refused_by_name(name, value):
    with pytest.raises(InputError) as refusal:
        validate(replace(PUMP, **{name: value}))
    assert refusal.value.field == name


@pytest.mark.parametrize(
    "values",
    [{"belts": 2.5}, {"modules": [50, 500]}, {"load": "medium"}, {"used": "yes"}, {"belt": 59}, {"colour": "red"}],
)
def test_from_dict_names_what_it_cannot_take(values):
    with pytest.raises(InputError) as refusal:
        DriveSpec.from_dict(values)
    assert refusal.value.field in values


def test_a_spec_survives_json():
    spec = replace(LOADED_PUMP, modules=(49, 50), used=True, take_up=False, load="heavy", temperature_c=0)
    assert DriveSpec.from_dict(json.loads(json.dumps(spec.to_dict()))) == spec


@pytest.mark.parametrize("name", ["belt", "driver_pulley_mm", "driven_pulley_mm", "centres_mm", "driver_rpm"])
def test_a_half_known_drive_says_what_it_lacks(name):
    assessment = assessed(PUMP, **{name: None})
    assert (assessment.target, assessment.missing) == (None, (name,))


def test_a_drive_without_centres_is_told_where_its_belt_would_sit():
    assert assessed(PUMP, centres_mm=None).values["belt_centres_mm"] == pytest.approx(450.2, abs=0.05)


def anywhere_in_range(name):
    declared = INPUTS[name]
    if declared.kind is Kind.FLAG:
        return st.booleans()
    if declared.kind is Kind.CHOICE:
        return st.sampled_from(list(declared.choices))
    if declared.kind is Kind.WHOLE:
        return st.integers(int(declared.low), int(declared.high))
    return st.floats(declared.low, declared.high)


SCALARS = [name for name, declared in INPUTS.items() if declared.kind not in (Kind.TEXT, Kind.WHOLES, Kind.TABLE)]
CHANGES = st.sampled_from(SCALARS).flatmap(lambda name: st.tuples(st.just(name), st.none() | anywhere_in_range(name)))
SIZES = st.fixed_dictionaries(
    {},
    optional={name: anywhere_in_range(name) for name in ("driver_pulley_mm", "centres_mm", "driver_rpm", "power_kw")},
)


@settings(max_examples=400)
@given(
    st.sampled_from(["B59", "3/C120", "XPB 1500", "8V1500", "E200", "4L600", "8M-1600-30"]),
    SIZES,
    st.lists(CHANGES, max_size=5),
)
def test_no_finite_input_gives_nan_or_a_traceback(belt, sizes, changes):
    try:
        assessment = assess(replace(LOADED_PUMP, **{"belt": belt, "length_confirmed": True} | sizes | dict(changes)))
    except InputError:
        return
    json.dumps(assessment.to_dict(), allow_nan=False)
    assert set(assessment.values) <= set(VALUES)
    assert assessment.target or assessment.missing or assessment.findings


def test_importing_the_calculations_loads_nothing_heavy():
    script = "import sys, beltwise.cli.commands.calc; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert not {"numpy", "flask", "sqlalchemy", "weasyprint", "pydantic"} & set(loaded)
