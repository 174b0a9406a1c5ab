"""Assessments: of any drive that is described, or of one in the register."""

from pydantic import ConfigDict, Field

from beltwise.api.inputs import model_of_inputs
from beltwise.api.routing import get, post
from beltwise.api.shapes import ById, Given, Shown
from beltwise.engineering import DriveSpec, Family
from beltwise.engineering.assessment import Severity
from beltwise.engineering.spec import INPUTS
from beltwise.plant import specs
from beltwise.plant.access import EVERYONE
from beltwise.plant.context import Plant
from beltwise.records.register import Drive

_PUMP = {"driver_pulley_mm": 137, "driven_pulley_mm": 265, "centres_mm": 450, "driver_rpm": 1160}


class Calculation(Given, model_of_inputs(INPUTS)):  # type: ignore[misc]
    model_config = ConfigDict(json_schema_extra={"examples": [{"belt": "B59", "belts": 4, **_PUMP}]})


class FindingView(Shown):
    code: str
    severity: Severity
    message: str
    cause: str
    remedy: str
    source: str


class StepView(Shown):
    label: str
    formula: str
    result: str
    source: str
    estimate: bool


class BeltView(Shown):
    family: Family
    code: str
    read_as: str
    section: str | None
    ribs: int
    pitch_length_mm: float | None


class BandView(Shown):
    low: float
    high: float
    set_to: float
    unit: str


class TargetView(Shown):
    method: str
    headline: str
    set_to: str | None
    source: str
    estimate: bool
    span: int | None = Field(description="Which of `spans` to measure, counted from 0.")
    bands: dict[str, BandView] = Field(description="By way of measuring: `force`, `frequency` or `marks`.")
    safety: str


class SpanView(Shown):
    length_mm: float
    deflection_mm: float | None
    frequency_min_hz: float | None
    frequency_max_hz: float | None


class AssessmentView(Shown):
    method: str | None
    values: dict[str, float] = Field(description="Unrounded, and named with their units. A withheld one is absent.")
    findings: list[FindingView] = Field(description="Worst first.")
    working: list[StepView]
    belt: BeltView | None
    target: TargetView | None = Field(description="Null while an input is `missing`, or a finding withholds it.")
    alternatives: list[TargetView]
    spans: list[SpanView]
    notes: list[str]
    missing: list[str]


@post("/calculator", EVERYONE, status=200, writes=False)
def calculate(plant: Plant, body: Calculation) -> AssessmentView:
    """Work out a drive's target, loads and findings.

    It stores nothing. The answer is that of `beltwise calc --json`, with the plant's own catalogue applied.
    """
    return AssessmentView.model_validate(specs.assess_spec(plant, DriveSpec.from_dict(body.given())).to_dict())


@get("/drives/<int:id>/assessment")
def assess_drive(plant: Plant, path: ById) -> AssessmentView:
    """Read the target, loads and findings of a drive with the belts that are on it."""
    return AssessmentView.model_validate(specs.assess_drive(plant, plant.get(Drive, path.id)).to_dict())
