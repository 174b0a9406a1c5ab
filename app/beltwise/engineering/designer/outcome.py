"""What a search gives back."""

from dataclasses import dataclass, field, replace

from beltwise.engineering.assessment import Assessment
from beltwise.engineering.key_figures import Figures, figures_of
from beltwise.engineering.spec import DEFAULTS, INPUTS, DriveSpec
from beltwise.engineering.values import VALUES, shown
from beltwise.words import Quantity, Text

_COMPARED = (
    "speed_m_s",
    "service_factor",
    "margin_pct",
    "shaft_load_n",
    "face_width_mm",
    "order_length_mm",
)


@dataclass(frozen=True)
class Obstacle:
    """A limit that stood in the way, and what would clear it."""

    code: str
    cause: Text
    remedy: Text


@dataclass(frozen=True)
class Miss:
    """A drive that nearly fitted. `excess` is how far past its limits it went, as a share of them."""

    obstacles: tuple[Obstacle, ...]
    excess: float = 0


@dataclass(frozen=True)
class Candidate:
    """A drive inside every limit, not yet audited. A lower score is better; a list mixes its `kind`s."""

    spec: DriveSpec
    score: float
    kind: str
    notes: tuple[Text, ...] = ()


@dataclass
class Haul:
    """What one family's search found."""

    candidates: list[Candidate] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)


@dataclass(frozen=True)
class Choice:
    """A drive that meets the brief and passes the audit."""

    spec: DriveSpec
    assessment: Assessment
    speed_error_pct: float | None
    notes: tuple[Text, ...]
    lent: tuple[str, ...] = ()
    """The inputs that come from the plant's own catalogue."""

    @property
    def to_record(self) -> DriveSpec:
        """The drive without the catalogue's figures, so that it follows later changes to them."""
        return replace(self.spec, **{name: DEFAULTS[name] for name in self.lent})

    @property
    def title(self) -> Text:
        """Such as "4 × B59"."""
        spec = self.spec
        if spec.belt == "metal" and spec.width_mm and spec.thickness_mm:
            sizes = {"thickness": Quantity(spec.thickness_mm, "mm", 3), "width": Quantity(spec.width_mm, "mm")}
            return Text("{alloy}, {thickness} thick, {width} wide", alloy=spec.alloy, **sizes)
        if spec.width_mm:
            return Text("{belt}, {width} wide", belt=spec.belt, width=Quantity(spec.width_mm, "mm"))
        return Text("{belts} × {belt}", belts=spec.belts, belt=spec.belt)

    @property
    def figures(self) -> Figures:
        """What to compare choices by, each with its label."""
        values, driver, driven = self.assessment.values, *self.assessment.pulleys
        speed: Text | Quantity = shown("driven_rpm", values["driven_rpm"])
        if self.speed_error_pct and abs(self.speed_error_pct) >= 0.05:
            off = {"speed": speed, "error": Quantity(abs(self.speed_error_pct), "%", 1)}
            speed = (
                Text("{speed}, {error} fast", **off)
                if self.speed_error_pct > 0
                else Text("{speed}, {error} slow", **off)
            )
        figures: Figures = [
            (INPUTS["driver_pulley_mm"].label, Quantity(driver.diameter_mm, "mm")),
            (INPUTS["driven_pulley_mm"].label, Quantity(driven.diameter_mm, "mm")),
            (INPUTS["centres_mm"].label, Quantity(driven.x_mm, "mm")),
            (VALUES["driven_rpm"][0], speed),
        ]
        return figures + figures_of(self.assessment, (*_COMPARED, "life_cycles") if self.spec.alloy else _COMPARED)

    @property
    def remarks(self) -> tuple[Text | str, ...]:
        """What to know before picking this choice."""
        return self.notes + tuple(finding.message for finding in self.assessment.findings)

    def to_dict(self) -> dict[str, object]:
        """The drive's own columns, with its assessment as `calc` gives it."""
        return {
            "title": str(self.title),
            **self.spec.to_dict(),
            "speed_error_pct": self.speed_error_pct,
            **{name: part for name, part in self.assessment.to_dict().items() if name != "belt"},
            "notes": [str(note) for note in self.notes + self.assessment.notes],
        }


@dataclass(frozen=True)
class Outcome:
    """The choices, best first; or, when there are none, what stood in the way."""

    choices: tuple[Choice, ...]
    obstacles: tuple[Obstacle, ...] = ()
    together: bool = False
    """Whether all the obstacles must be cleared, rather than any one of them."""
    caution: Text | None = None
    """What was assumed for want of an answer."""
    as_it_is: Assessment | None = None
    """The existing drive, unchanged, under the brief's power, speed and duty."""

    @property
    def present_figures(self) -> Figures:
        """What to compare the existing drive by."""
        return (
            figures_of(self.as_it_is, ("driven_rpm", "belts_needed", "margin_pct", "shaft_load_n"))
            if self.as_it_is
            else []
        )

    @property
    def verdict(self) -> Text:
        """What to say above the obstacles."""
        if len(self.obstacles) < 2:
            return Text("Nothing fits. This stands in the way:")
        return (
            Text("Nothing fits. All of these stand in the way:")
            if self.together
            else Text("Nothing fits. Easing any one of these would help:")
        )

    def to_dict(self) -> dict[str, object]:
        """The JSON form."""
        return {
            "choices": [choice.to_dict() for choice in self.choices],
            "obstacles": [{name: str(value) for name, value in vars(each).items()} for each in self.obstacles],
            "caution": str(self.caution) if self.caution else None,
            "as_it_is": self.as_it_is.to_dict() if self.as_it_is else None,
        }
