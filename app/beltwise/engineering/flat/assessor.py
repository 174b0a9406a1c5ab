"""The assessment of a flat belt drive, in the order that its working is read."""

from dataclasses import replace

from beltwise.engineering import friction_limits, marks, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.flat import formulas
from beltwise.engineering.flat.catalogue import LAYERS, FlatBelt, Layer, flat_belt
from beltwise.engineering.flat.limits import check_limits
from beltwise.engineering.flat.loads import work_capacity, work_loads
from beltwise.engineering.layouts.lengths import work_path_length
from beltwise.engineering.spec import DriveSpec
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

_HIGHEST_USUAL_PCT = max(layer.usual_to_pct for layer in LAYERS.values())
_FIXED_LENGTH_SHARE = 0.25


def belt_with_typed_figures(code: str, spec: DriveSpec) -> FlatBelt:
    listed = flat_belt(code)
    return replace(
        listed,
        layer=LAYERS[spec.traction_layer] if spec.traction_layer else listed.layer,
        thickness_mm=spec.thickness_mm or listed.thickness_mm,
        min_pulley_mm=spec.min_pulley_mm or listed.min_pulley_mm,
        k1_n_mm=spec.k1_n_mm or listed.k1_n_mm,
        nominal_force_n_mm=spec.nominal_force_n_mm or listed.nominal_force_n_mm,
    )


def check_flat_inputs(code: str, spec: DriveSpec) -> None:
    layer = belt_with_typed_figures(code, spec).layer
    marks.refuse_slips(spec, layer.usual_to_pct if layer else _HIGHEST_USUAL_PCT)


def assess_flat_belt(sheet: Worksheet) -> None:
    belt = belt_with_typed_figures(sheet.belt.code, sheet.spec)
    _work_target(sheet, belt.layer)
    belt_mm = _work_lengths(sheet, belt)
    marks.work_progress(sheet, sheet.spec.elongation_pct, belt_mm)
    work_loads(sheet, belt)
    work_capacity(sheet, belt)
    check_limits(sheet, belt)
    if not (belt.k1_n_mm and belt.nominal_force_n_mm):
        friction_limits.report_unlisted(sheet)
    elif sheet.spec.width_mm is None:
        sheet.notes.append(Text("Record the belt's width to get its shaft load and capacity."))


def _work_target(sheet: Worksheet, layer: Layer | None) -> None:
    elongation_pct = sheet.spec.elongation_pct
    if elongation_pct is None:
        if layer:
            marks.work_usual_marks(sheet, layer.usual_from_pct, layer.usual_to_pct)
        else:
            sheet.need("elongation_pct")
        return
    sheet.work("elongation_pct", elongation_pct, "ε", sources.TYPED)
    marks.work_marks(sheet, elongation_pct, sources.HABASIT)
    if sheet.spec.two_steps:
        _work_first_step(sheet, elongation_pct)
    if layer and not layer.least_pct <= elongation_pct <= layer.usual_to_pct:
        sheet.find(
            "elongation-out-of-range",
            Severity.DANGER if layer.aramid and elongation_pct > layer.usual_to_pct else Severity.WARNING,
            Text(
                "An elongation of {typed} is outside the {usual} that such a belt is given.",
                typed=Quantity(elongation_pct, "%"),
                usual=QuantityRange(layer.least_pct, layer.usual_to_pct, "%"),
            ),
            Text(
                "Check it against the maker's calculation before tensioning. "
                "Too little slips; too much wrecks bearings."
            ),
            sources.HABASIT,
        )


def _work_first_step(sheet: Worksheet, elongation_pct: float) -> None:
    slack_mm = sheet.values["slack_marks_mm"]
    low_mm, high_mm = (
        marks.tensioned_marks_mm(slack_mm, share * elongation_pct) for share in formulas.FIRST_STEP_SHARES
    )
    first = QuantityRange(low_mm, high_mm, "mm")
    sheet.values |= {"first_step_min_mm": low_mm, "first_step_max_mm": high_mm}
    sheet.step(Text("Spacing after the first step"), Text("60 to 70 % of ε"), first, sources.HABASIT)
    sheet.notes.append(
        Text(
            "Tension in two steps: first to {first} between the marks, then rest the belt 3 to 6 hours, "
            "then to {marks}.",
            first=first,
            marks=Quantity(sheet.values["marks_mm"], "mm"),
        )
    )


def _work_lengths(sheet: Worksheet, belt: FlatBelt) -> float | None:
    """Record the length to order and the take-up, and return the slack belt's length."""
    spec, elongation_pct = sheet.spec, sheet.spec.elongation_pct
    path = work_path_length(sheet)
    depth_mm = spec.neutral_depth_mm or (belt.thickness_mm or 0) / 2
    if path is None:
        return None
    effective_mm = formulas.effective_length_mm(path.length_mm, depth_mm)
    estimate = path.rough or spec.neutral_depth_mm is None
    if not spec.take_up:
        if elongation_pct and depth_mm:
            order_mm = formulas.shortened_length_mm(effective_mm, elongation_pct)
            sheet.work("order_length_mm", order_mm, "100·(L + 2π·s)/(100 + ε)", sources.HABASIT, estimate=estimate)
            friction_limits.check_made_length(sheet, _FIXED_LENGTH_SHARE * (effective_mm - order_mm))
        else:
            sheet.notes.append(Text("With no tensioner, the length to order needs the elongation and the thickness."))
        return None
    sheet.work("order_length_mm", effective_mm, "L + 2π·s", sources.HABASIT, estimate=estimate)
    usual_pct = belt.layer.usual_to_pct if belt.layer else _HIGHEST_USUAL_PCT
    friction_limits.check_made_length(
        sheet, effective_mm * formulas.TAKE_UP_RESERVE * (elongation_pct or usual_pct) / 100
    )
    if sheet.geometry and elongation_pct:
        travel_mm = marks.work_take_up(sheet, sheet.geometry, effective_mm * elongation_pct / 100, rough=path.rough)
        sheet.work(
            "take_up_provide_mm", formulas.TAKE_UP_RESERVE * travel_mm, Text("Three times that travel"), sources.HABASIT
        )
    return effective_mm
