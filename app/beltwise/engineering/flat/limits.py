"""Habasit's rules for a flat belt's pulleys, tensioner, joint and surroundings."""

from beltwise.engineering import friction_limits, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.flat.catalogue import FlatBelt, Layer
from beltwise.engineering.layouts.inputs import Layout
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, QuantityRange, Text

CAST_IRON_M_S = 35
FASTEST_M_S = 100
_BALANCE_M_S, _BALANCE_MM = 30, 355
_FLEXPROOF_C = 60
_FACE_WIDTHS: dict[str | None, tuple[float, float]] = {Layout.ANGULAR: (1.5, 2), Layout.HALF_CROSSED: (2, 2)}
_USUAL_FACE_WIDTHS = (1.05, 1.1)
_FLANGED_FACE_WIDTHS = (1.2, 1.3)
_JOINT_NOTES = {
    "Flexproof": Text(
        "The joint is Flexproof: fused without adhesive, supple and quiet, but only good to {limit}.",
        limit=QuantityRange(60, 80, "°C"),
    ),
    "Thermofix": Text(
        "The joint is Thermofix: skived and glued, a little stiffer than the belt, and good to {limit}.",
        limit=Quantity(100, "°C"),
    ),
}


def check_limits(sheet: Worksheet, belt: FlatBelt) -> None:
    friction_limits.check_smallest_pulley(sheet, belt.min_pulley_mm, sources.HABASIT)
    friction_limits.check_path(sheet)
    _check_face(sheet)
    _check_crown_and_flanges(sheet)
    if sheet.speed_m_s:
        _check_speed(sheet, sheet.speed_m_s)
    if belt.layer:
        friction_limits.check_temperature(sheet, belt.layer.running_from_c, belt.layer.running_to_c, sources.HABASIT)
        _check_layer(sheet, belt.layer)
    _check_joint(sheet, belt.layer)
    if sheet.spec.oily or sheet.spec.dusty:
        cause = Text("Oil, grease or dust on the pulleys makes a flat belt slip and wander.")
        remedy = Text("Shield the drive, and clean the belt with warm soapy water. Never roughen the pulleys.")
        sheet.find("dirt-on-belt", Severity.INFO, cause, remedy, sources.HABASIT)
    sheet.notes += [
        Text(
            "Pulley faces should be turned to Ra 3.2 to 6.3 µm and never knurled. The frame must be rigid and earthed."
        ),
        Text(
            "A flat belt is inspected, not re-tensioned as a routine. "
            "Another type, width or elongation needs a new calculation."
        ),
    ]
    if sheet.spec.explosive:
        cause = Text("A flat belt on an unearthed frame, or on bearings in rubber or plastic, can build up static.")
        remedy = Text("Earth the frame and both shafts, and check that the belt's datasheet says antistatic.")
        sheet.find("static-risk", Severity.INFO, cause, remedy, sources.HABASIT)


def _check_face(sheet: Worksheet) -> None:
    spec = sheet.spec
    if spec.width_mm is None:
        return
    widths = max(_FACE_WIDTHS.get(spec.layout, _USUAL_FACE_WIDTHS), _FLANGED_FACE_WIDTHS if spec.flanged else (0, 0))
    least_mm, better_mm = (share * spec.width_mm * (spec.belts or 1) for share in widths)
    how = Text("{times} times the belt's width", times=QuantityRange(*widths))
    sheet.values["least_face_mm"] = least_mm
    sheet.step(Text("Least pulley face"), how, QuantityRange(least_mm, better_mm, "mm"), sources.HABASIT)
    if spec.face_width_mm and spec.face_width_mm < round(least_mm, 6):
        sheet.find(
            "pulley-too-narrow",
            Severity.WARNING,
            Text(
                "A pulley face of {face} leaves the belt no room to track. It needs {least} or more.",
                face=Quantity(spec.face_width_mm, "mm"),
                least=Quantity(least_mm, "mm"),
            ),
            Text("Fit wider pulleys, or have a narrower, stronger belt calculated."),
            sources.HABASIT,
        )


def _check_crown_and_flanges(sheet: Worksheet) -> None:
    spec = sheet.spec
    if spec.layout == Layout.HALF_CROSSED:
        wrong, rule = {"one", "all"}, Text("Both pulleys of a half-crossed drive must be cylindrical.")
    elif spec.layout == Layout.ANGULAR:
        wrong, rule = {"none", "one"}, Text("Crown both the driver and the driven pulley of an angular drive.")
    else:
        wrong, rule = {"none"}, Text("Crown at least one pulley, best the larger, in a smooth, even curve.")
    if spec.crowned in wrong:
        cause = Text("With its pulleys shaped as they are, the belt will tend to run off.")
        sheet.find("wrong-crown", Severity.WARNING, cause, rule, sources.HABASIT)
    elif spec.crowned is None:
        sheet.notes.append(rule)
    if spec.flanged:
        cause = Text("Flanges damage the edges of a flat belt that touches them.")
        remedy = Text(
            "Track the belt by crown and alignment. Keep flanges only as an exception, clear of the running belt."
        )
        sheet.find("flanged-pulley", Severity.INFO, cause, remedy, sources.HABASIT)


def _check_speed(sheet: Worksheet, speed_m_s: float) -> None:
    speed = Quantity(speed_m_s, "m/s")
    if speed_m_s > FASTEST_M_S:
        cause = Text("The belt would run at {speed}, which is beyond any ordinary flat belt drive.", speed=speed)
        sheet.find(
            "speed-too-high", Severity.DANGER, cause, Text("Check the speed and the driver pulley."), sources.OUR_RULE
        )
    elif speed_m_s > CAST_IRON_M_S and not sheet.spec.steel_pulleys:
        sheet.find(
            "speed-too-high",
            Severity.WARNING,
            Text(
                "The belt runs at {speed}. Over {limit}, ordinary cast iron pulleys are not safe.",
                speed=speed,
                limit=Quantity(CAST_IRON_M_S, "m/s"),
            ),
            Text("Use steel or high-strength iron pulleys, and record that they are."),
            sources.HABASIT,
        )
    if speed_m_s > _BALANCE_M_S and sheet.geometry and sheet.geometry.large_mm > _BALANCE_MM:
        cause = Text("At {speed}, pulleys that are only balanced statically will vibrate.", speed=speed)
        sheet.find("balance-pulleys", Severity.INFO, cause, Text("Use dynamically balanced pulleys."), sources.HABASIT)


def _check_layer(sheet: Worksheet, layer: Layer) -> None:
    if layer.aramid:
        sheet.notes.append(
            Text("Aramid: never twist or kink the belt, and tension it slowly. A little too much wrecks bearings.")
        )
    if sheet.spec.take_up:
        return
    sheet.notes.append(
        Text("With no tensioner, ease the belt on by hand, small pulley first, without twisting or levering it.")
    )
    if layer.aramid:
        cause = Text("With no tensioner the belt must be forced on, which can break its aramid cords.")
        remedy = Text("Add a tensioner, or have a polyester (TC) or polyamide (S) belt calculated.")
        sheet.find("wrong-for-layout", Severity.WARNING, cause, remedy, sources.HABASIT)


def _check_joint(sheet: Worksheet, layer: Layer | None) -> None:
    spec = sheet.spec
    joint = spec.joint or (layer.joint if layer else None)
    if joint is None:
        return
    sheet.notes.append(_JOINT_NOTES[joint])
    if layer and joint != layer.joint:
        cause = Text("The joint is {joint}, but such belts are joined by {usual}.", joint=joint, usual=layer.joint)
        sheet.find("wrong-joint", Severity.WARNING, cause, Text("Check the belt's joining datasheet."), sources.HABASIT)
    if joint == "Flexproof" and spec.temperature_c is not None and spec.temperature_c > _FLEXPROOF_C:
        cause = Text(
            "At {temperature}, a Flexproof joint is at or near its limit.",
            temperature=Quantity(spec.temperature_c, "°C"),
        )
        remedy = Text("Check the joining datasheet, or change to a polyamide belt (S or A) with a Thermofix joint.")
        sheet.find("wrong-for-surroundings", Severity.INFO, cause, remedy, sources.HABASIT)
