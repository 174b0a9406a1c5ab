"""Reference marks: how flat and round belts are tensioned. Lengths in mm, elongations in per cent."""

import math
from dataclasses import replace

from beltwise.engineering import sources
from beltwise.engineering.assessment import Band, Measure, Severity, Target
from beltwise.engineering.geometry import Geometry, Role, centres_for_length
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.strand import Strand
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import InputError, Quantity, QuantityRange, Text

DEFAULT_MARKS_MM = 1000.0
_TOLERANCE_SHARE = 0.1
_TAPE_READS_TO_MM = 0.5
_USEFUL_IDLER_WRAP_DEG = 20
_USUAL_MARKS_MM = (2000, 1500, 1000, 750, 500, 200, 100)
_METHOD = "marks"
_METHOD_LABEL = Text("Reference marks")


def tensioned_marks_mm(slack_mm: float, elongation_pct: float) -> float:
    """Spacing of two marks once the belt is stretched: slack × (1 + ε/100). Habasit.

    >>> tensioned_marks_mm(750, 1.5)
    761.25
    """
    return slack_mm + slack_mm * elongation_pct / 100


def elongation_reached_pct(slack_mm: float, measured_mm: float) -> float:
    """The stretch that a measured spacing shows: 100·(measured − slack)/slack.

    >>> elongation_reached_pct(1000, 1012)
    1.2
    """
    return 100 * (measured_mm - slack_mm) / slack_mm


def marks_band(slack_mm: float, elongation_pct: float) -> Band:
    """Our rule: within a tenth of the stretch, or what a tape can read, but never over a quarter of it.

    >>> marks_band(1000, 2)
    Band(low=1018.0, high=1022.0, set_to=1020.0)
    """
    aim_mm = tensioned_marks_mm(slack_mm, elongation_pct)
    stretch_mm = aim_mm - slack_mm
    leeway_mm = min(max(_TOLERANCE_SHARE * stretch_mm, _TAPE_READS_TO_MM), stretch_mm / 4)
    return Band(aim_mm - leeway_mm, aim_mm + leeway_mm, aim_mm)


def travel_mm(geometry: Geometry, stretch_mm: float) -> float:
    """How far a pulley must move to lengthen the path by `stretch_mm`.

    Exact for two pulleys. With more, stretch/(2·sin(wrap/2)) for the idler with most wrap, or else
    for the driver, moved straight into the belt: an estimate, since the wrap changes as it moves.
    """
    if geometry.centres_mm is not None:
        sizes_mm = [pulley.diameter_mm for pulley in geometry.pulleys]
        moved_mm = centres_for_length(
            sizes_mm[0], sizes_mm[1], geometry.length_mm + stretch_mm, crossed=geometry.crossed
        )
        return (moved_mm or geometry.centres_mm) - geometry.centres_mm
    wrap_deg = geometry.pulleys[_tensioning_pulley(geometry)].wrap_deg
    return stretch_mm / (2 * math.sin(math.radians(wrap_deg) / 2))


def work_take_up(sheet: Worksheet, geometry: Geometry, stretch_mm: float, *, rough: bool) -> float:
    """Record the travel that takes the slack belt to its elongation."""
    listed = geometry.centres_mm is None
    if listed:
        moved = _tensioning_pulley(geometry) + 1
        sheet.notes.append(Text("Travel is given for pulley {number}, moved straight against the belt.", number=moved))
    how = Text("The travel that stretches the belt by ε")
    return sheet.work("take_up_mm", travel_mm(geometry, stretch_mm), how, sources.GEOMETRY, estimate=rough or listed)


def _tensioning_pulley(geometry: Geometry) -> int:
    idlers = [each for each in geometry.pulleys if each.role is Role.IDLER and each.wrap_deg >= _USEFUL_IDLER_WRAP_DEG]
    return geometry.pulleys.index(max(idlers, key=lambda idler: idler.wrap_deg, default=geometry.driver))


def refuse_slips(spec: DriveSpec, usual_top_pct: float) -> None:
    """Refuse an elongation, typed or measured, that no such belt is fitted with."""
    if spec.elongation_pct and spec.elongation_pct > 2 * usual_top_pct:
        cause = Text(
            "An elongation of {typed} is over twice the usual {usual} for this belt, and could wreck the bearings. "
            "Check the decimal point.",
            typed=Quantity(spec.elongation_pct, "%"),
            usual=Quantity(usual_top_pct, "%"),
        )
        raise InputError("elongation_pct", cause)
    slack_mm = spec.marks_mm or DEFAULT_MARKS_MM
    if (
        spec.measured_marks_mm
        and not -0.2 <= elongation_reached_pct(slack_mm, spec.measured_marks_mm) <= 4 * usual_top_pct
    ):
        cause = Text(
            "Marks that were {slack} apart on the slack belt cannot be {measured} apart now. Check both figures.",
            slack=Quantity(slack_mm, "mm"),
            measured=Quantity(spec.measured_marks_mm, "mm"),
        )
        raise InputError("measured_marks_mm", cause)


def work_marks(sheet: Worksheet, elongation_pct: float, source: Text) -> None:
    """Set the target for a known elongation."""
    slack_mm = _work_slack_marks(sheet)
    _query_tensioned_spacing(sheet, slack_mm, elongation_pct)
    band = marks_band(slack_mm, elongation_pct)
    sheet.work("marks_mm", band.set_to, Text("Slack spacing × (1 + ε/100)"), source)
    sheet.values |= {"marks_min_mm": band.low, "marks_max_mm": band.high}
    good = QuantityRange(band.low, band.high, "mm")
    sheet.step(Text("Good spacing"), Text("Within about a tenth of the stretch"), good, sources.OUR_RULE)
    sheet.target = Target(
        method=_METHOD,
        method_label=_METHOD_LABEL,
        source=source,
        headline=Text(
            "Stretch {slack} marks to {marks}", slack=Quantity(slack_mm, "mm"), marks=Quantity(band.set_to, "mm")
        ),
        set_to=Text(
            "That is {elongation} elongation. {good} is good.", elongation=Quantity(elongation_pct, "%"), good=good
        ),
        bands={Measure.MARKS: band},
        notes=_how_to_mark(sheet),
    )


def work_usual_marks(sheet: Worksheet, usual_from_pct: float, usual_to_pct: float) -> None:
    """Offer the usual range, for want of the maker's elongation."""
    slack_mm = _work_slack_marks(sheet)
    low_mm, high_mm = (tensioned_marks_mm(slack_mm, pct) for pct in (usual_from_pct, usual_to_pct))
    sheet.values |= {"marks_min_mm": low_mm, "marks_max_mm": high_mm}
    spacing, usual = QuantityRange(low_mm, high_mm, "mm"), QuantityRange(usual_from_pct, usual_to_pct, "%")
    sheet.step(Text("Usual spacing"), Text("Slack spacing × (1 + ε/100)"), spacing, sources.HABASIT, estimate=True)
    sheet.target = Target(
        method=_METHOD,
        method_label=_METHOD_LABEL,
        source=sources.HABASIT,
        headline=Text("Stretch {slack} marks to {marks}", slack=Quantity(slack_mm, "mm"), marks=spacing),
        set_to=Text(
            "This is only the usual range, {usual}. Ask the belt's maker for this drive's elongation.", usual=usual
        ),
        bands={Measure.MARKS: Band(low_mm, high_mm, (low_mm + high_mm) / 2)},
        notes=_how_to_mark(sheet),
        estimate=True,
    )
    sheet.find(
        "elongation-unknown",
        Severity.WARNING,
        Text("The initial elongation is not recorded, so only the usual range of {usual} can be offered.", usual=usual),
        Text("Get this drive's elongation from the belt's maker, and record it. Never tension a flat belt by feel."),
        sources.HABASIT,
    )


def work_progress(sheet: Worksheet, elongation_pct: float | None, belt_mm: float | None) -> None:
    """From a measured spacing: the elongation reached, and the travel that is left. Negative means slacken."""
    spec, geometry = sheet.spec, sheet.geometry
    if spec.measured_marks_mm is None:
        return
    reached_pct = elongation_reached_pct(spec.marks_mm or DEFAULT_MARKS_MM, spec.measured_marks_mm)
    sheet.work("elongation_reached_pct", reached_pct, Text("100 × (measured − slack)/slack"), sources.DERIVED)
    if not (geometry and belt_mm and elongation_pct and spec.take_up):
        return
    left_mm = travel_mm(geometry, belt_mm * elongation_pct / 100) - travel_mm(geometry, belt_mm * reached_pct / 100)
    how = Text("The travel that stretches the belt by the rest of ε")
    sheet.work("travel_needed_mm", left_mm, how, sources.GEOMETRY, estimate=geometry.centres_mm is None)
    words = {"reached": Quantity(reached_pct, "%"), "travel": Quantity(abs(left_mm), "mm")}
    band = marks_band(spec.marks_mm or DEFAULT_MARKS_MM, elongation_pct)
    if spec.measured_marks_mm < band.low:
        advice = Text("The belt is at {reached}. Tighten by {travel} more, then measure again.", **words)
    elif spec.measured_marks_mm > band.high:
        advice = Text("The belt is at {reached}. Slacken by {travel}, then measure again.", **words)
    else:
        advice = Text("The belt is at {reached}, which is good.", **words)
    sheet.notes.insert(0, advice)


def work_span_frequencies(sheet: Worksheet, tension_n: float, slack_kg_m: float, elongation_pct: float) -> None:
    """On a listed path, give each span's frequency as a cross-check on the marks.

    No deflection is given: neither maker publishes one, and the push itself would stretch the belt.
    """
    geometry = sheet.geometry
    if geometry is None or geometry.centres_mm is not None:
        return
    mass_kg_m = slack_kg_m / (1 + elongation_pct / 100)
    low_n, high_n = tension_n * (1 - _TOLERANCE_SHARE), tension_n * (1 + _TOLERANCE_SHARE)
    spans = []
    for span in geometry.spans:
        strand = Strand(span.length_mm, mass_kg_m)
        frequency = (strand.frequency_hz(low_n), strand.frequency_hz(high_n)) if span.length_mm else None
        spans.append(replace(span, frequency=frequency))
    sheet.geometry = replace(geometry, spans=tuple(spans))
    sheet.notes.append(Text("The span frequencies are estimates for a belt that has settled. Set it by its marks."))


def _query_tensioned_spacing(sheet: Worksheet, slack_mm: float, elongation_pct: float) -> None:
    """1020 typed as the slack spacing of a belt at 2 % is most likely its target, and would double the stretch."""
    for usual_mm in _USUAL_MARKS_MM:
        if abs(slack_mm - tensioned_marks_mm(usual_mm, elongation_pct)) < 0.06:
            sheet.find(
                "marks-doubtful",
                Severity.WARNING,
                Text(
                    "The marks on the slack belt are given as {typed}, "
                    "which is just what {usual} becomes when tensioned.",
                    typed=Quantity(slack_mm, "mm"),
                    usual=Quantity(usual_mm, "mm"),
                ),
                Text(
                    "Check that it is their spacing before tensioning. If not, the belt would be stretched twice over."
                ),
                sources.OUR_RULE,
            )


def _work_slack_marks(sheet: Worksheet) -> float:
    if sheet.spec.marks_mm:
        return sheet.work("slack_marks_mm", sheet.spec.marks_mm, "", sources.TYPED)
    return sheet.work("slack_marks_mm", DEFAULT_MARKS_MM, Text("The recommended spacing"), sources.HABASIT)


def _how_to_mark(sheet: Worksheet) -> tuple[Text, ...]:
    if sheet.spec.used:
        return (Text("A used belt has stretched. Measure its marks before slackening it, and return to that spacing."),)
    notes = [
        Text("Make two fine marks on the slack belt, clear of the joint. Tension, turn by hand, and measure again.")
    ]
    span_mm = sheet.geometry.span_mm if sheet.geometry else math.inf
    if sheet.values["slack_marks_mm"] > span_mm:
        shorter_mm = next((mm for mm in _USUAL_MARKS_MM if 1.1 * mm < span_mm), None)
        notes.append(Text("The marks do not both fit on one span, and a tape laid round a pulley reads too long."))
        if shorter_mm:
            notes.append(
                Text(
                    "Marks {shorter} apart would fit: record that spacing to get its target.",
                    shorter=Quantity(shorter_mm, "mm"),
                )
            )
    return tuple(notes)
