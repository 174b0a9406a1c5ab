"""From a drive's records to what the engineering needs, and back."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import timedelta
from functools import lru_cache
from typing import Any

from beltwise.engineering import Assessment, DriveSpec, Family, assess
from beltwise.engineering.inputs import Group
from beltwise.engineering.spec import INPUTS
from beltwise.plant.catalogue.figures import with_catalogue
from beltwise.plant.context import Plant
from beltwise.records.register import Drive, Installation

# The inputs with a column of their own. The rest share `Drive.details`.
COLUMNS = tuple(name for name in INPUTS if name in Drive.model_fields)
# The inputs that describe one set of belts, and so belong to an installation alone.
SET_INPUTS = frozenset({"modules", "used", "running_in"})
# The inputs that hold for one moment, and so belong to the calculator alone.
MOMENTARY_INPUTS = frozenset({"measured_marks_mm"})
# The inputs that a drive specifies, and that an installation records as fitted.
FITTED_INPUTS = ("belt", "belts", "elongation_pct", "marks_mm")
# Makers end the run-in 24 to 72 hours after fitting.
RUN_IN = timedelta(days=3)
_KEPT_WHILE_WRITING = 1000
# Keyed on every input, so it is never stale.
_assess = lru_cache(maxsize=64)(assess)


def specified_values(drive: Drive) -> dict[str, Any]:
    return {name: value for name in COLUMNS if (value := getattr(drive, name)) is not None} | drive.details


def specified(drive: Drive) -> DriveSpec:
    """The drive with a new set of the belts that it specifies."""
    return DriveSpec.from_dict(specified_values(drive))


def for_another_belt(values: Mapping[str, Any]) -> dict[str, Any]:
    """Leaves out the figures and confirmations that were given for the specified belt, and hold for no other."""
    return {
        name: value
        for name, value in values.items()
        if INPUTS[name].group not in {Group.MAKER, Group.BELT_DATA}
        and name not in {"length_confirmed", "elongation_pct"}
    }


def with_belts(drive: Drive, fitted: Mapping[str, Any]) -> DriveSpec:
    """The drive with these belts on it; whatever they leave unknown is as specified."""
    values = specified_values(drive)
    if drive.belt and fitted.get("belt") not in (None, drive.belt):
        values = for_another_belt(values)
    return DriveSpec.from_dict(values | {name: value for name, value in fitted.items() if value is not None})


def as_fitted(plant: Plant, drive: Drive, installation: Installation | None = None) -> DriveSpec:
    """The drive with the belts that are on it now, or with those of an earlier installation."""
    installation = installation or drive.installation
    if installation is None:
        return specified(drive)
    spec = with_belts(drive, {name: getattr(installation, name) for name in (*FITTED_INPUTS, "modules", "used")})
    fitted_on = installation.installed_on
    return replace(spec, running_in=fitted_on is not None and plant.now.date() - fitted_on <= RUN_IN)


def ordered_width_mm(width_mm: float | None, assessment: Assessment) -> float | None:
    """The width of a flat or metal belt, whose code does not give it."""
    return width_mm if assessment.belt and assessment.belt.family in (Family.FLAT, Family.METAL) else None


def assess_spec(plant: Plant, spec: DriveSpec) -> Assessment:
    if plant.session.writing_since is None:
        return _assess(with_catalogue(plant, spec))
    # An import assesses a batch to check it, and again for its findings. This larger cache goes with the session.
    if "assess" not in plant.session.info:
        plant.session.info["assess"] = lru_cache(maxsize=_KEPT_WHILE_WRITING)(_assess)
    assessment: Assessment = plant.session.info["assess"](with_catalogue(plant, spec))
    return assessment


def assess_to_check(plant: Plant, spec: DriveSpec) -> Assessment:
    """For finding faults in what was typed. It takes the belts as run in, as the drive's findings mostly will."""
    return assess_spec(plant, replace(spec, running_in=False))


def assess_drive(plant: Plant, drive: Drive, installation: Installation | None = None) -> Assessment:
    return assess_spec(plant, as_fitted(plant, drive, installation))
