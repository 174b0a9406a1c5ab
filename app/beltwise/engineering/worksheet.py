"""The sheet that a belt family fills in; `assess` turns it into an `Assessment`."""

from dataclasses import dataclass, field

from beltwise.engineering.assessment import Assessment, Finding, Result, Severity, Step, Target
from beltwise.engineering.belt import Belt
from beltwise.engineering.geometry import Geometry
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.values import VALUES, shown
from beltwise.words import Text


@dataclass
class Worksheet:
    """What is known of one drive, and what has been worked out so far."""

    spec: DriveSpec
    belt: Belt
    geometry: Geometry | None
    target: Target | None = None
    alternatives: list[Target] = field(default_factory=list)
    values: dict[str, float] = field(default_factory=dict)
    findings: dict[str, Finding] = field(default_factory=dict)
    working: list[Step] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    missing: list[str] = field(default_factory=list)

    @property
    def speed_m_s(self) -> float | None:
        """The belt's speed, once the driver's size and speed are known."""
        return self.values.get("speed_m_s")

    def work(self, name: str, value: float, formula: Text | str, source: Text, *, estimate: bool = False) -> float:
        """Record one of `VALUES` with its line of working, and return it."""
        self.values[name] = value
        self.step(VALUES[name][0], formula, shown(name, value), source, estimate=estimate)
        return value

    def step(self, label: Text, formula: Text | str, result: Result, source: Text, *, estimate: bool = False) -> None:
        """Record a line of working that is not one of `VALUES`."""
        self.working.append(Step(label, formula, result, source, estimate))

    def find(self, code: str, severity: Severity, cause: Text, remedy: Text, source: Text) -> None:
        """Record a finding. Of two with one code, the worse is kept."""
        if code not in self.findings or severity.rank < self.findings[code].severity.rank:
            self.findings[code] = Finding(code, severity, cause, remedy, source)

    def need(self, *names: str) -> None:
        """Note which of these inputs the target needs and does not have."""
        self.missing += [name for name in names if getattr(self.spec, name) is None and name not in self.missing]

    def need_geometry(self) -> None:
        """Note what the belt's path still lacks."""
        if self.geometry is None:
            self.need("driver_pulley_mm", "driven_pulley_mm", "centres_mm")

    def trial(self) -> "Worksheet":
        """A spare sheet for the same drive, to try a method on."""
        return Worksheet(self.spec, self.belt, self.geometry, values=dict(self.values))

    def adopt(self, trial: "Worksheet") -> None:
        """Take over a trial's target and all that led to it."""
        self.target, self.geometry = trial.target, trial.geometry
        self.values |= trial.values
        self.findings |= trial.findings
        self.working += trial.working

    def finish(self) -> Assessment:
        """Freeze the sheet."""
        return Assessment(
            belt=self.belt if self.spec.belt else None,
            geometry=self.geometry,
            target=self.target,
            alternatives=tuple(self.alternatives),
            values=self.values,
            findings=tuple(sorted(self.findings.values(), key=lambda each: each.severity.rank)),
            working=tuple(self.working),
            notes=tuple(self.notes),
            missing=tuple(self.missing),
        )
