"""Inputs that every belt family shares."""

from dataclasses import dataclass
from typing import Annotated

from beltwise.engineering.belt import Family
from beltwise.engineering.inputs import Group, Input, Kind
from beltwise.words import Quantity, Text

LOADS = {
    "light": Text("Light: centrifugal pumps and compressors, agitators, fans up to {power}", power=Quantity(7.5, "kW")),
    "normal": Text("Normal: larger fans, belt conveyors, generators, machine tools, screens"),
    "heavy": Text("Heavy: piston pumps and compressors, bucket elevators, hammer mills, saws"),
    "very heavy": Text("Very heavy: crushers, ball and rod mills, calenders, extruders"),
    "impact": Text("Impact: any machine that takes blows"),
}
MOTORS = {
    "normal torque": Text("Normal torque: squirrel-cage or synchronous motor, multi-cylinder engine"),
    "high torque": Text("High torque: slip-ring or series motor, one cylinder, direct or clutch start"),
}
IDLERS = {
    "slack inside": Text("Inside the slack span"),
    "slack outside": Text("Outside the slack span"),
    "tight inside": Text("Inside the tight span"),
    "tight outside": Text("Outside the tight span"),
}


@dataclass(frozen=True, kw_only=True)
class BasicInputs:
    """The belt, the pulleys and the speed."""

    belt: Annotated[
        str | None,
        Input(
            Text("Belt code"),
            Group.BELT,
            Kind.TEXT,
            hint=Text("As printed on the belt: B59, SPB 2000, 3/B110, S-250H, R-7 or metal."),
        ),
    ] = None
    belts: Annotated[
        int | None,
        Input(
            Text("Number of belts"),
            Group.BELT,
            Kind.WHOLE,
            low=1,
            high=50,
            hint=Text("A banded belt counts as one."),
        ),
    ] = None
    driver_pulley_mm: Annotated[
        float | None,
        Input(
            Text("Driver pulley"),
            Group.GEOMETRY,
            unit="mm",
            low=5,
            high=6000,
            hint=Text("Pitch diameter of the pulley on the motor."),
        ),
    ] = None
    driven_pulley_mm: Annotated[
        float | None,
        Input(
            Text("Driven pulley"),
            Group.GEOMETRY,
            unit="mm",
            low=5,
            high=6000,
            hint=Text("Pitch diameter of the pulley on the machine."),
        ),
    ] = None
    centres_mm: Annotated[
        float | None,
        Input(
            Text("Centres"),
            Group.GEOMETRY,
            unit="mm",
            low=10,
            high=100_000,
            hint=Text("From the middle of one shaft to the middle of the other."),
        ),
    ] = None
    driver_rpm: Annotated[
        float | None,
        Input(
            Text("Driver speed"),
            Group.GEOMETRY,
            unit="rpm",
            low=0.1,
            high=100_000,
            hint=Text("From the motor's nameplate."),
        ),
    ] = None
    used: Annotated[bool, Input(Text("The belts have run before"), Group.FITTING, Kind.FLAG)] = False
    running_in: Annotated[
        bool, Input(Text("New belts are still running in"), Group.FITTING, Kind.FLAG, on_forms=False)
    ] = True
    take_up: Annotated[
        bool,
        Input(
            Text("A pulley can be moved to tension the belt"),
            Group.FITTING,
            Kind.FLAG,
            families=frozenset({Family.FLAT, Family.ROUND, Family.METAL}),
        ),
    ] = True


@dataclass(frozen=True, kw_only=True)
class DutyInputs:
    """How hard the drive works."""

    power_kw: Annotated[
        float | None,
        Input(
            Text("Power"),
            Group.DUTY,
            unit="kW",
            low=0.001,
            high=5000,
            hint=Text("From the motor's nameplate. 10 hp and 200 W work too."),
        ),
    ] = None
    load: Annotated[str | None, Input(Text("Driven machine"), Group.DUTY, Kind.CHOICE, choices=LOADS)] = None
    motor: Annotated[str | None, Input(Text("Kind of motor"), Group.DUTY, Kind.CHOICE, choices=MOTORS)] = None
    hours_per_day: Annotated[float | None, Input(Text("Running hours a day"), Group.DUTY, low=0.1, high=24)] = None
    idler: Annotated[str | None, Input(Text("Idler"), Group.DUTY, Kind.CHOICE, choices=IDLERS)] = None
    service_factor: Annotated[
        float | None,
        Input(
            Text("Service factor"),
            Group.DUTY,
            low=1,
            high=4,
            hint=Text("Leave empty to have it worked out from the machine, motor, hours and idler."),
        ),
    ] = None


@dataclass(frozen=True, kw_only=True)
class SurroundingsInputs:
    """What the belt has to put up with."""

    temperature_c: Annotated[
        float | None,
        Input(Text("Temperature at the belt"), Group.SURROUNDINGS, unit="°C", low=-100, high=800),
    ] = None
    oily: Annotated[bool, Input(Text("Oil or grease reaches the belt"), Group.SURROUNDINGS, Kind.FLAG)] = False
    dusty: Annotated[bool, Input(Text("The air is dusty"), Group.SURROUNDINGS, Kind.FLAG)] = False
    explosive: Annotated[bool, Input(Text("A spark could ignite gas or dust"), Group.SURROUNDINGS, Kind.FLAG)] = False


@dataclass(frozen=True, kw_only=True)
class BearingInputs:
    """Where the pulley sits on its shaft."""

    bearing_spacing_mm: Annotated[
        float | None,
        Input(Text("Bearing A to bearing B"), Group.BEARINGS, unit="mm", low=5, high=20_000),
    ] = None
    pulley_offset_mm: Annotated[
        float | None,
        Input(
            Text("Bearing A to the pulley"),
            Group.BEARINGS,
            unit="mm",
            high=20_000,
            hint=Text("For an overhung pulley, A is the bearing further from it."),
        ),
    ] = None
