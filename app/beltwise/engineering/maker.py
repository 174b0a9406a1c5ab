"""A target typed in from the maker of the machine or the belt."""

from beltwise.engineering import sources
from beltwise.engineering.assessment import Band, Measure, Severity, Target
from beltwise.engineering.spec import INPUTS, DriveSpec
from beltwise.engineering.strand import DERIVED_WORKING, Strand, Working, headline, record_target
from beltwise.engineering.v.force_tables import WEDGE_DEFLECTION_PER_MM
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import InputError, Quantity, Text

SINGLE_FIGURE_TOLERANCE = 0.05
WIDEST_BAND = 3
USUAL_DEFLECTION_PER_MM = (0.003, 0.06)
FORCE = ("maker_force_min_n", "maker_force_max_n")
FREQUENCY = ("maker_frequency_min_hz", "maker_frequency_max_hz")
TENSION = ("maker_tension_min_n", "maker_tension_max_n")


def check_maker_inputs(spec: DriveSpec) -> None:
    """Refuse a band whose ends are swapped, or so far apart that one is a typing slip."""
    for low_name, high_name in (FORCE, FREQUENCY, TENSION):
        low, high = getattr(spec, low_name), getattr(spec, high_name)
        if low and high and not low <= high <= WIDEST_BAND * low:
            labels = {"high": INPUTS[high_name].label, "low": INPUTS[low_name].label}
            raise InputError(
                high_name, Text("“{high}” must be from 1 to {times} times “{low}”.", times=WIDEST_BAND, **labels)
            )


def typed_band(spec: DriveSpec, names: tuple[str, str], *, top: bool = False) -> Band | None:
    """The band typed under these names. A single figure is the one to set, give or take 5 % (our rule)."""
    figures: list[float] = sorted({value for name in names if (value := getattr(spec, name))})
    if len(figures) == 2:
        return Band(figures[0], figures[1], figures[1] if top else sum(figures) / 2)
    if figures:
        return Band(figures[0] * (1 - SINGLE_FIGURE_TOLERANCE), figures[0] * (1 + SINGLE_FIGURE_TOLERANCE), figures[0])
    return None


def work_maker_target(sheet: Worksheet, strand: Strand | None, *, top: bool, supple: bool) -> None:
    """Record the typed target, if it can be measured. A known strand gives the measures that were not typed.

    Force and tension follow from each other only in a `supple` belt: a toothed belt's stiff cords add to the force.
    """
    spec = sheet.spec
    deflection_mm = spec.maker_deflection_mm or 0.0
    force = typed_band(spec, FORCE, top=top) if deflection_mm else None
    frequency, tension = typed_band(spec, FREQUENCY, top=top), typed_band(spec, TENSION, top=top)
    bands = {measure: band for measure, band in ((Measure.FORCE, force), (Measure.FREQUENCY, frequency)) if band}
    working: Working = dict.fromkeys(("deflection", "force", "tension", "frequency"), ("", sources.MAKER))
    if strand and not tension and force and supple:
        tension = force.converted(lambda force_n: strand.tension_for_force_n(force_n, deflection_mm))
        working["tension"] = DERIVED_WORKING["tension"]
    if strand and not tension and frequency:
        tension = frequency.converted(strand.tension_for_frequency_n)
        working["tension"] = ("T = m·(2·s·f)²", sources.DERIVED)
    if strand and tension and not force and supple:
        if not deflection_mm:
            deflection_mm = WEDGE_DEFLECTION_PER_MM * strand.span_mm
            working["deflection"] = (f"δ = {WEDGE_DEFLECTION_PER_MM}·s", sources.FENNER)
        bands[Measure.FORCE] = tension.converted(lambda tension_n: strand.force_n(tension_n, deflection_mm))
        working["force"] = ("F = 4·T·δ/s", sources.DERIVED)
    if strand and tension and not frequency:
        bands[Measure.FREQUENCY] = tension.converted(strand.frequency_hz)
        working["frequency"] = DERIVED_WORKING["frequency"]
    if bands:
        record_target(sheet, _target(sheet, bands, tension, deflection_mm if Measure.FORCE in bands else None), working)


def _target(sheet: Worksheet, bands: dict[Measure, Band], tension: Band | None, deflection_mm: float | None) -> Target:
    measure, band = next(iter(bands.items()))
    return Target(
        method="maker",
        method_label=Text("Maker's figure"),
        source=sources.MAKER,
        headline=headline(measure, band, deflection_mm),
        set_to=Text("Set to {figure}.", figure=Quantity(band.set_to, measure.unit)),
        bands=bands,
        deflection_mm=deflection_mm,
        tension=tension,
        span=sheet.geometry.measured_span if sheet.geometry else None,
    )


def withhold_if_doubtful(sheet: Worksheet, cause: Text | None = None) -> bool:
    """Raise a finding if an unconfirmed typed target looks like a typing slip, and say whether it does."""
    cause = cause or _doubtful_deflection(sheet)
    if cause is None or sheet.spec.maker_confirmed:
        return False
    remedy = Text("Check the maker's figures and their units. If they are right, mark the maker's target as checked.")
    sheet.find("maker-target-doubtful", Severity.DANGER, cause, remedy, sources.OUR_RULE)
    return True


def _doubtful_deflection(sheet: Worksheet) -> Text | None:
    deflection_mm = sheet.spec.maker_deflection_mm
    if not deflection_mm or not sheet.geometry:
        return None
    least, most = USUAL_DEFLECTION_PER_MM
    if least <= deflection_mm / sheet.geometry.span_mm <= most:
        return None
    return Text(
        "A deflection of {deflection} is out of proportion to a span of {span}, so no target is given.",
        deflection=Quantity(deflection_mm, "mm"),
        span=Quantity(sheet.geometry.span_mm, "mm"),
    )
