"""The forces on shafts and bearings, at rest and running, and the belt's fatigue life."""

import math
from dataclasses import dataclass

from beltwise.engineering import sources
from beltwise.engineering.assessment import Band, Severity
from beltwise.engineering.bearings import bearing_loads
from beltwise.engineering.geometry import Geometry
from beltwise.engineering.v.drive import ribs_in_all
from beltwise.engineering.v.sections import section_of
from beltwise.engineering.values import VALUES, shown
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, Text
from beltwise.words.units import UNITS

EFFECTIVE_FRICTION = 0.5123
MOST_PASSES = 1e9
CATALOGUE_LIFE_H = 24_000


@dataclass(frozen=True)
class Fatigue:
    """A section's fatigue constants K, b and Kb."""

    force_n: float
    exponent: float
    bending_n_m: float

    def passes(self, tight_n: float, pulleys_mm: list[float]) -> float:
        """Miner's rule over every pulley: 1/Σ((F₁ + Kb/d)/K)^b. Valid to 10⁹ passes."""
        peaks_n = (tight_n + self.bending_n_m * 1000 / diameter_mm for diameter_mm in pulleys_mm)
        return 1 / sum(math.pow(peak_n / self.force_n, self.exponent) for peak_n in peaks_n)


SECTION_B_FATIGUE = Fatigue(UNITS["lbf"].to_base(1193), 10.926, UNITS["lbf·in"].to_base(576))


def work_loads(sheet: Worksheet) -> None:
    """Record what the target's tension does to the shafts, and what the load does to the belt."""
    geometry, belts, tension = sheet.geometry, ribs_in_all(sheet), sheet.target.tension if sheet.target else None
    if not (geometry and belts and tension):
        return
    _work_static(sheet, geometry, belts, tension)
    if sheet.speed_m_s and sheet.spec.power_kw:
        pull_n = 1000 * sheet.spec.power_kw / sheet.speed_m_s / belts
        centrifugal_n = sheet.values["mass_kg_m"] * sheet.speed_m_s**2
        grip = math.exp(EFFECTIVE_FRICTION * math.radians(geometry.arc_deg))
        if _check_grip(sheet, tension, centrifugal_n + pull_n / 2 * (grip + 1) / (grip - 1)):
            _work_running(sheet, geometry, belts, tension.set_to, pull_n, centrifugal_n)
            _work_life(sheet, geometry, centrifugal_n + pull_n * sheet.values["service_factor"] * grip / (grip - 1))


def _work_static(sheet: Worksheet, geometry: Geometry, belts: int, tension: Band) -> None:
    def load_n(wrap_deg: float) -> float:
        return 2 * tension.set_to * belts * math.sin(math.radians(wrap_deg) / 2)

    formula = "2·T·N·sin(β/2)"
    bearing_loads(sheet, sheet.work("shaft_load_n", load_n(geometry.driver.wrap_deg), formula, sources.TEXROPE))
    if len(geometry.pulleys) > 2:
        for number, pulley in enumerate(geometry.pulleys, start=1):
            label = Text("Shaft load at rest, pulley {number}", number=number)
            sheet.step(label, formula, Quantity(load_n(pulley.wrap_deg), "N"), sources.TEXROPE)


def _check_grip(sheet: Worksheet, tension: Band, gripping_n: float) -> bool:
    """Whether the top of the band reaches the static tension at which the belt stops slipping."""
    if tension.high >= gripping_n:
        return True
    cause = Text(
        "To pass this power each belt needs about {needed} of tension, and the target gives {given} at most.",
        needed=Quantity(gripping_n, "N"),
        given=Quantity(tension.high, "N"),
    )
    remedy = Text("Do not tighten past the target. Check the speed, the power and the number of belts.")
    sheet.find("may-slip", Severity.WARNING, cause, remedy, sources.SHIGLEY)
    return False


def _work_running(
    sheet: Worksheet, geometry: Geometry, belts: int, tension_n: float, pull_n: float, centrifugal_n: float
) -> None:
    """On fixed centres the two spans' mean stays at the static tension, and the part that holds the belt's own
    mass on its curve never reaches the shaft."""
    tight_n = sheet.work("tight_side_n", tension_n + pull_n / 2, "F₁ = T + P/(2·N·v)", sources.DERIVED)
    slack_n = sheet.work("slack_side_n", max(0, tension_n - pull_n / 2), "F₂ = T − P/(2·N·v)", sources.DERIVED)
    first_n, second_n = max(0, tight_n - centrifugal_n), max(0, slack_n - centrifugal_n)
    wrap = math.radians(geometry.driver.wrap_deg)
    load_n = belts * math.hypot(first_n - second_n * math.cos(wrap), second_n * math.sin(wrap))
    how = Text("Both spans' pull less m·v², added as vectors")
    bearing_loads(sheet, sheet.work("running_shaft_load_n", load_n, how, sources.DERIVED), running=True)


def _work_life(sheet: Worksheet, geometry: Geometry, tight_n: float) -> None:
    spec, section = sheet.spec, section_of(sheet.belt)
    if spec.fatigue_force_n and spec.fatigue_exponent and spec.bending_constant_n_m:
        fatigue, source = Fatigue(spec.fatigue_force_n, spec.fatigue_exponent, spec.bending_constant_n_m), sources.TYPED
    elif section.name == "B" and not section.light_duty:
        fatigue, source = SECTION_B_FATIGUE, sources.SHIGLEY
    elif "overloaded" in sheet.findings:
        return
    else:
        how = Text("No fatigue constants for this section; this is the catalogue's life for a sound drive")
        sheet.step(Text("Catalogue life"), how, Quantity(CATALOGUE_LIFE_H, "h"), sources.TEXROPE, estimate=True)
        return
    how = Text("F₁ at the point of slip, under the design power")
    sheet.step(Text("Tight span for the life estimate"), how, Quantity(tight_n, "N"), sources.SHIGLEY, estimate=True)
    passes = fatigue.passes(tight_n, [pulley.diameter_mm for pulley in geometry.pulleys])
    beyond = passes > MOST_PASSES
    formula = Text("More than this: the constants hold only so far") if beyond else "N = 1/Σ((F₁ + Kb/d)/K)^b"
    sheet.values["life_cycles"] = passes = min(passes, MOST_PASSES)
    label = Text("Fatigue life, cycles, more than") if beyond else VALUES["life_cycles"][0]
    sheet.step(label, formula, shown("life_cycles", passes), source, estimate=True)
    hours = passes * sheet.values["belt_length_mm"] / 1000 / (3600 * sheet.values["speed_m_s"])
    sheet.work("life_over_hours" if beyond else "life_hours", hours, "N·L/(3600·v)", sources.TEXROPE, estimate=True)
