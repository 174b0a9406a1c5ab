"""Belt Technologies' rules for a metal belt's pulleys, heat and surroundings."""

from beltwise.engineering import friction_limits, sources
from beltwise.engineering.assessment import Severity
from beltwise.engineering.metal import formulas
from beltwise.engineering.metal.catalogue import ALLOYS, COATINGS, ROOM_C, Alloy
from beltwise.engineering.worksheet import Worksheet
from beltwise.words import Quantity, Text

_SOURCE = sources.BELT_TECHNOLOGIES
_WARM_C = 50
"""Our rule: up to here, an alloy with no hot figures keeps its strength at room temperature."""
_TIMING_TOLERANCE_MM = 0.025
_LEAST_FACE_SHARE = 0.5


def strength_is_known(sheet: Worksheet, alloy: Alloy) -> bool:
    return (sheet.spec.temperature_c or 0) <= (alloy.hottest_c or _WARM_C)


def work_yield(sheet: Worksheet, alloy: Alloy) -> float:
    temperature_c = sheet.spec.temperature_c or 0
    if temperature_c <= ROOM_C or alloy.hottest_c is None:
        return sheet.work("yield_n_mm2", alloy.yield_n_mm2, Text("At room temperature"), _SOURCE)
    how = Text("At {temperature}", temperature=Quantity(min(temperature_c, alloy.hottest_c), "°C"))
    return sheet.work("yield_n_mm2", alloy.yield_at(temperature_c), how, _SOURCE, estimate=True)


def check_limits(sheet: Worksheet, alloy: Alloy | None) -> None:
    friction_limits.check_path(sheet)
    _check_timing_pulley(sheet)
    _check_pulleys(sheet)
    if alloy:
        _check_heat(sheet, alloy)
        if sheet.spec.chemicals and alloy.corrosion_resistance.startswith("low"):
            cause = Text("{alloy} has little resistance to corrosion.", alloy=alloy.name)
            sheet.find(
                "chemical-attack",
                Severity.WARNING,
                cause,
                Text("Change to 316 stainless steel, Inconel or titanium."),
                _SOURCE,
            )
    _check_coating(sheet)
    sheet.notes += [
        Text(
            "Steer the belt by tilting the idle pulley's shaft. "
            "A crown alone will not centre it, and timing teeth must not guide it."
        ),
        Text(
            "Pulleys up to {size} should be within {plain} of their diameter and {fine} of concentric, "
            "on a stiff shaft held at both ends. A timing pulley's diameter is held to {fine}.",
            size=Quantity(355, "mm"),
            plain=Quantity(0.051, "mm", 3),
            fine=Quantity(_TIMING_TOLERANCE_MM, "mm", 3),
        ),
        Text(
            "An order states the use, alloy, width, thickness, pulleys, centres, speed, peak torque, "
            "temperature and quantity, with a sketch."
        ),
    ]


def _check_timing_pulley(sheet: Worksheet) -> None:
    spec = sheet.spec
    if not (spec.timing_teeth and spec.timing_pitch_mm and spec.thickness_mm):
        return
    wanted_mm = formulas.timing_pulley_mm(spec.timing_teeth, spec.timing_pitch_mm, spec.thickness_mm)
    sheet.values["timing_pulley_mm"] = wanted_mm
    sheet.step(Text("Timing pulley diameter"), "N·P/π − t", Quantity(wanted_mm, "mm", 3), _SOURCE)
    driver_mm = sheet.geometry.driver.diameter_mm if sheet.geometry else spec.driver_pulley_mm
    if driver_mm and abs(driver_mm - wanted_mm) > _TIMING_TOLERANCE_MM:
        sheet.find(
            "timing-mismatch",
            Severity.WARNING,
            Text(
                "The driver pulley is {driver}, but this pitch and thickness call for {wanted}. "
                "The teeth will not meet the holes.",
                driver=Quantity(driver_mm, "mm", 3),
                wanted=Quantity(wanted_mm, "mm", 3),
            ),
            Text("Measure the pulley's face exactly, and check the number of pitches."),
            _SOURCE,
        )


def _check_pulleys(sheet: Worksheet) -> None:
    spec = sheet.spec
    if spec.face_width_mm and spec.width_mm and spec.face_width_mm < _LEAST_FACE_SHARE * spec.width_mm:
        cause = Text("A pulley face of {face} is under half the belt's width.", face=Quantity(spec.face_width_mm, "mm"))
        sheet.find("pulley-too-narrow", Severity.WARNING, cause, Text("Fit a wider pulley."), _SOURCE)
    if spec.crowned in {"one", "all"}:
        cause = Text("A crown adds stress to a metal belt, and does not centre it.")
        sheet.find(
            "wrong-crown",
            Severity.INFO,
            cause,
            Text("Prefer flat pulleys. Keep any crown to a full radius, no higher than the belt is thick."),
            _SOURCE,
        )
    if not spec.take_up:
        cause = Text("A metal belt hardly stretches, so fixed pulleys cannot give it the right tension.")
        sheet.find(
            "wrong-for-layout",
            Severity.WARNING,
            cause,
            Text("Add a spring, an air cylinder or a jacking screw."),
            _SOURCE,
        )
    if sheet.geometry and any(pulley.outside for pulley in sheet.geometry.pulleys):
        cause = Text("A pulley on the belt's back bends it both ways, which shortens its life and upsets its tracking.")
        sheet.find(
            "reverse-bending",
            Severity.WARNING,
            cause,
            Text("Run a metal belt on two pulleys wherever you can."),
            _SOURCE,
        )


def _check_heat(sheet: Worksheet, alloy: Alloy) -> None:
    temperature_c = sheet.spec.temperature_c
    if temperature_c is None:
        return
    if not strength_is_known(sheet, alloy):
        suited = [name for name, each in ALLOYS.items() if (each.hottest_c or 0) >= temperature_c]
        sheet.find(
            "wrong-for-surroundings",
            Severity.WARNING,
            Text(
                "No strength is published for {alloy} at {temperature}, "
                "so the stress check is too kind and no life is given.",
                alloy=alloy.name,
                temperature=Quantity(temperature_c, "°C"),
            ),
            Text("Ask the belt's maker, or change to {alloy}.", alloy=suited[0])
            if suited
            else Text("Ask the belt's maker."),
            _SOURCE,
        )
    if sheet.geometry and temperature_c != ROOM_C:
        growth_mm = alloy.expansion_per_million_c * 1e-6 * sheet.geometry.length_mm * (temperature_c - ROOM_C)
        sheet.work("heat_growth_mm", growth_mm, "α·L·(θ − 20 °C)", _SOURCE, estimate=True)
        if abs(growth_mm) > sheet.values.get("stretch_mm", 0):
            sheet.notes.append(
                Text(
                    "Temperature changes the belt's length by more than its pre-tension does. "
                    "Tension it by a spring or an air cylinder."
                )
            )


def _check_coating(sheet: Worksheet) -> None:
    spec = sheet.spec
    coating = COATINGS[spec.coating] if spec.coating else None
    if coating and spec.temperature_c is not None and spec.temperature_c > coating.hottest_c:
        cause = Text(
            "The belt runs at {temperature}, and its coating stands only {limit}.",
            temperature=Quantity(spec.temperature_c, "°C"),
            limit=Quantity(coating.hottest_c, "°C"),
        )
        sheet.find(
            "coating-too-hot", Severity.WARNING, cause, Text("Change to a coating made for that temperature."), _SOURCE
        )
