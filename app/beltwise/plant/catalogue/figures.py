"""Filling in a drive's inputs from the plant's own catalogue."""

import math
from dataclasses import replace
from typing import Any, NamedTuple

from sqlmodel import col, select

from beltwise.engineering import DriveSpec, read_belt
from beltwise.engineering.families import geometry_of
from beltwise.plant.context import Plant
from beltwise.records.catalogue import CatalogueBelt

RATING_HOLDS_WITHIN = 0.05
_CACHE = "catalogue"


class _Entry(NamedTuple):
    figures: dict[str, Any]
    rated_pulley_mm: float | None
    rated_rpm: float | None


def with_catalogue(plant: Plant, spec: DriveSpec) -> DriveSpec:
    """The spec with its belt's figures added. Whatever was typed for the drive itself comes first."""
    entry = _entries(plant).get(read_belt(spec.belt).code) if spec.belt else None
    if entry is None:
        return spec
    figures = {name: value for name, value in entry.figures.items() if getattr(spec, name) is None}
    if "rating_kw" in figures and not _rating_holds(entry, spec):
        del figures["rating_kw"]
    return replace(spec, **figures)


def forget_catalogue(plant: Plant) -> None:
    plant.session.info.pop(_CACHE, None)


def _entries(plant: Plant) -> dict[str, _Entry]:
    """One query, however many drives are assessed; each write reads it afresh under its lock."""
    transaction = plant.session.writing_since
    cached = plant.session.info.get(_CACHE)
    if cached is None or cached[0] != transaction:
        belts = plant.all(select(CatalogueBelt).where(col(CatalogueBelt.archived_at).is_(None)))
        cached = plant.session.info[_CACHE] = (
            transaction,
            {
                belt.code: _Entry({"belt_kind": belt.family, **belt.figures}, belt.rated_pulley_mm, belt.rated_rpm)
                for belt in belts
            },
        )
    entries: dict[str, _Entry] = cached[1]
    return entries


def _rating_holds(entry: _Entry, spec: DriveSpec) -> bool:
    if entry.rated_pulley_mm is None or entry.rated_rpm is None:
        return True
    geometry = geometry_of(spec)
    if geometry is None or spec.driver_rpm is None:
        return False
    small_rpm = spec.driver_rpm * geometry.driver.diameter_mm / geometry.small_mm
    pairs = ((geometry.small_mm, entry.rated_pulley_mm), (small_rpm, entry.rated_rpm))
    return all(math.isclose(actual, rated, rel_tol=RATING_HOLDS_WITHIN) for actual, rated in pairs)
