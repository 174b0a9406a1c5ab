"""The facts about a V-belt drive that its target, its rating and its loads all use."""

from beltwise.engineering import sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.strand import Strand
from beltwise.engineering.v.sections import section_of
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, Text

BANDED_RIB_MASS = 1.3
LIKELY_MASS_RATIO = 2


def ribs_in_all(sheet: Worksheet) -> int | None:
    """How many single belts share the load, each rib of a banded belt counting as one. Never assumed."""
    return sheet.spec.belts * sheet.belt.ribs if sheet.spec.belts else None


def work_mass(sheet: Worksheet) -> None:
    """Record the mass of one belt or rib: as weighed, unless that is too far from nominal to be believed."""
    belt, weighed_kg_m = sheet.belt, sheet.spec.mass_kg_m
    nominal_kg_m = section_of(belt).mass_kg_m * (BANDED_RIB_MASS if belt.banded else 1)
    if weighed_kg_m and 1 / LIKELY_MASS_RATIO <= weighed_kg_m / belt.ribs / nominal_kg_m <= LIKELY_MASS_RATIO:
        sheet.work("mass_kg_m", weighed_kg_m / belt.ribs, Text("For one belt or rib"), sources.TYPED)
        return
    if weighed_kg_m:
        sheet.find(
            "mass-doubtful",
            Severity.WARNING,
            Text(
                "The typed mass of {typed} is far from this belt's usual {usual}, so the usual mass is used.",
                typed=Quantity(weighed_kg_m, "kg/m"),
                usual=Quantity(nominal_kg_m * belt.ribs, "kg/m"),
            ),
            Text("Weigh one whole belt again, and divide by its length in metres."),
            sources.OUR_RULE,
        )
    how = Text("One rib: 1.3 times a single belt") if belt.banded else Text("Nominal; makers differ by 25 %")
    name = section_of(belt).name
    source = {"E": sources.OUR_RULE, "8V": sources.CONTINENTAL}.get(name, sources.TEXROPE)
    sheet.work("mass_kg_m", nominal_kg_m, how, source, estimate=belt.banded or name == "E")


def strand_of(sheet: Worksheet) -> Strand | None:
    """The span to measure. A banded belt takes the force of one belt more than it has ribs (Dunlop)."""
    if sheet.geometry is None:
        return None
    return Strand(sheet.geometry.span_mm, sheet.values["mass_kg_m"], sheet.belt.ribs + 1 if sheet.belt.banded else 1)


def reason_for_top(sheet: Worksheet) -> Text | None:
    """Why the belts are set to the top of their band (Dunlop); None where the middle is right (our rule)."""
    spec = sheet.spec
    if spec.running_in and not spec.used:
        return Text("new belts slacken as they run in")
    return Text("the duty is hard") if spec.hard_duty or spec.load == "impact" else None
