import json
import math
from random import Random

import pytest

from beltwise.drawing.drive import draw_drive
from beltwise.engineering import DriveSpec, InputError, assess
from beltwise.engineering.inputs import Kind
from beltwise.engineering.spec import INPUTS

DRIVES = {
    "S-250H": {"width_mm": 50, "elongation_pct": 2},
    "TF-99": {},
    "R-7": {},
    "metal": {"width_mm": 25, "thickness_mm": 0.127, "alloy": "301 full hard"},
    "Acme 1": {"belt_kind": "flat", "k1_n_mm": 10, "nominal_force_n_mm": 20, "width_mm": 20},
}
GEOMETRY = {"driver_pulley_mm": 100, "driven_pulley_mm": 200, "centres_mm": 600, "driver_rpm": 900, "power_kw": 0.1}
VARIED = [
    name for name, declared in INPUTS.items() if declared.kind in {Kind.QUANTITY, Kind.WHOLE, Kind.CHOICE, Kind.FLAG}
]


def extreme(chance, declared):
    if declared.kind is Kind.FLAG:
        return chance.random() < 0.5
    if declared.kind is Kind.CHOICE:
        return chance.choice(list(declared.choices))
    between = declared.low + (declared.high - declared.low) * chance.random() ** 4
    return chance.choice(
        [None, declared.low, declared.high, round(between) if declared.kind is Kind.WHOLE else between]
    )


@pytest.mark.parametrize("belt", DRIVES)
def test_any_allowed_input_gives_finite_figures_or_a_refusal(belt):
    chance, assessed = Random(belt), 0
    for _ in range(150):
        changes = {name: extreme(chance, INPUTS[name]) for name in chance.sample(VARIED, 8)}
        try:
            assessment = assess(DriveSpec.from_dict({"belt": belt} | GEOMETRY | DRIVES[belt] | changes))
        except InputError:
            continue
        assessed += 1
        json.dumps(assessment.to_dict(), allow_nan=False)
        assert "nan" not in draw_drive(assessment)
        bands = assessment.target.bands.values() if assessment.target else ()
        assert all(0 < band.low <= band.set_to <= band.high < math.inf for band in bands), changes
    assert assessed > 30
