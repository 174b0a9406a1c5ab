"""The one result that feeds the page, the PDF, the API and the command line."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import StrEnum

from beltwise.engineering.belt import Belt
from beltwise.engineering.geometry import Geometry, Pulley, Span
from beltwise.words import Quantity, QuantityRange, Text

Result = Quantity | QuantityRange | Text

LOCK_OUT = Text("Isolate and lock out first; refit the guard.")


class Severity(StrEnum):
    """How much a finding matters, worst first."""

    DANGER = "danger"
    WARNING = "warning"
    INFO = "info"

    @property
    def rank(self) -> int:
        """A sort key: 0 for the worst."""
        return list(Severity).index(self)

    @property
    def label(self) -> Text:
        """The word shown beside the colour."""
        return _SEVERITY_LABELS[self]


_SEVERITY_LABELS = {
    Severity.DANGER: Text("Danger"),
    Severity.WARNING: Text("Warning"),
    Severity.INFO: Text("Note"),
}


@dataclass(frozen=True)
class Finding:
    """Something about a drive that needs attention. It is not an error."""

    code: str
    severity: Severity
    cause: Text
    remedy: Text
    source: Text

    @property
    def message(self) -> str:
        """Cause and remedy, in the reader's language and units."""
        return f"{self.cause} {self.remedy}"


@dataclass(frozen=True)
class Step:
    """One line of working."""

    label: Text
    formula: Text | str
    result: Result
    source: Text
    estimate: bool = False


class Measure(StrEnum):
    """The ways a fitter can measure tension."""

    FORCE = "force"
    FREQUENCY = "frequency"
    MARKS = "marks"

    @property
    def unit(self) -> str:
        """The unit of a reading and of its band."""
        return {Measure.FORCE: "N", Measure.FREQUENCY: "Hz", Measure.MARKS: "mm"}[self]


@dataclass(frozen=True)
class Band:
    """The readings that are good, and the one to aim for."""

    low: float
    high: float
    set_to: float

    def converted(self, convert: Callable[[float], float]) -> "Band":
        """The same band in another measure."""
        return Band(convert(self.low), convert(self.high), convert(self.set_to))


@dataclass(frozen=True, kw_only=True)
class Target:
    """How tight the belt should be, by one method."""

    method: str
    method_label: Text
    source: Text
    headline: Text
    """Such as "Deflect 8.9 mm, 32 to 48 N"."""
    set_to: Text | None = None
    """Such as "Set to 48 N: new belts slacken as they run in."."""
    bands: Mapping[Measure, Band]
    """One band for each way of measuring that applies, the headline's first."""
    deflection_mm: float | None = None
    tension: Band | None = None
    """Static tension in one span of one belt or rib, in N."""
    span: int | None = None
    """Which of the assessment's spans to measure."""
    notes: tuple[Text, ...] = ()
    """How to take the measurement."""
    estimate: bool = False


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """Everything that can be worked out for a drive from what is known of it."""

    belt: Belt | None
    geometry: Geometry | None
    target: Target | None
    """None while an input is `missing`, or when a finding withholds it."""
    alternatives: tuple[Target, ...]
    values: Mapping[str, float]
    """Unrounded and metric; `VALUES` gives each a label and a unit."""
    findings: tuple[Finding, ...]
    """Worst first, each code at most once."""
    working: tuple[Step, ...]
    notes: tuple[Text, ...]
    """Advice on fitting and running this drive."""
    missing: tuple[str, ...]
    """Names of the inputs that the target still needs."""

    @property
    def method(self) -> str | None:
        """The method behind the target, if there is one."""
        return self.target.method if self.target else None

    @property
    def pulleys(self) -> tuple[Pulley, ...]:
        """The pulleys in the belt's order; none until the geometry is known."""
        return self.geometry.pulleys if self.geometry else ()

    @property
    def spans(self) -> tuple[Span, ...]:
        """The free spans; span `i` leaves pulley `i`."""
        return self.geometry.spans if self.geometry else ()

    def to_dict(self) -> dict[str, object]:
        """The JSON form: metric values, and wording in the reader's language."""
        return {
            "method": self.method,
            "values": dict(self.values),
            "findings": [_finding_dict(finding) for finding in self.findings],
            "working": [_step_dict(step) for step in self.working],
            "belt": _belt_dict(self.belt) if self.belt else None,
            "target": _target_dict(self.target) if self.target else None,
            "alternatives": [_target_dict(target) for target in self.alternatives],
            "spans": [_span_dict(span) for span in self.spans],
            "notes": [str(note) for note in self.notes],
            "missing": list(self.missing),
        }


def _belt_dict(belt: Belt) -> dict[str, object]:
    return {**vars(belt), "family": belt.family.value, "read_as": str(belt.read_as)}


def _finding_dict(finding: Finding) -> dict[str, object]:
    words = {name: str(value) for name, value in vars(finding).items()}
    return {**words, "message": finding.message}


def _step_dict(step: Step) -> dict[str, object]:
    return {**{name: str(value) for name, value in vars(step).items()}, "estimate": step.estimate}


def _span_dict(span: Span) -> dict[str, object]:
    frequency = span.frequency
    return {
        "length_mm": span.length_mm,
        "deflection_mm": span.deflection_mm,
        "frequency_min_hz": frequency[0] if frequency else None,
        "frequency_max_hz": frequency[1] if frequency else None,
    }


def _target_dict(target: Target) -> dict[str, object]:
    return {
        "method": target.method,
        "headline": str(target.headline),
        "set_to": str(target.set_to) if target.set_to else None,
        "source": str(target.source),
        "estimate": target.estimate,
        "span": target.span,
        "bands": {measure.value: {**vars(band), "unit": measure.unit} for measure, band in target.bands.items()},
        "safety": str(LOCK_OUT),
    }
