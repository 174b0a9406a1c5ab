"""Drives from the publications' worked cases, for tests to vary."""

from dataclasses import replace

from beltwise.engineering import Assessment, DriveSpec, assess

PUMP = DriveSpec(belt="B59", belts=4, driver_pulley_mm=137, driven_pulley_mm=265, centres_mm=450, driver_rpm=1160)
LOADED_PUMP = replace(PUMP, power_kw=7.457, service_factor=1.2)
BANDED = DriveSpec(belt="3/B110", belts=1, driver_pulley_mm=224, driven_pulley_mm=400, centres_mm=927, driver_rpm=1450)
FAN = DriveSpec(
    belt="SPB 2550", belts=3, power_kw=30, driver_pulley_mm=200, driven_pulley_mm=400, centres_mm=800, driver_rpm=1455
)


def assessed(spec: DriveSpec, **changes: object) -> Assessment:
    return assess(replace(spec, **changes))


def codes(assessment: Assessment) -> set[str]:
    return {finding.code for finding in assessment.findings}


def forces(assessment: Assessment) -> tuple[float, float]:
    return assessment.values["force_min_n"], assessment.values["force_max_n"]
