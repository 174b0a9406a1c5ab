"""Filling in a drive's inputs from the plant's own catalogue."""

from dataclasses import replace

from sqlmodel import col, select

from beltwise.engineering import DriveSpec, read_belt
from beltwise.engineering.families import geometry_of
from beltwise.engineering.own_belt import OwnBelt
from beltwise.plant.context import Plant
from beltwise.records.catalogue import CatalogueBelt

_CACHE = "catalogue"
_IN_USE = select(CatalogueBelt).where(col(CatalogueBelt.archived_at).is_(None))


def own_belts(plant: Plant) -> list[OwnBelt]:
    """Those that are not archived."""
    return list(_entries(plant).values())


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


def _entries(plant: Plant) -> dict[str, OwnBelt]:
    """One query, however many drives are assessed; each write reads it afresh under its lock."""
    transaction = plant.session.writing_since
    cached = plant.session.info.get(_CACHE)
    if cached is None or cached[0] != transaction:
        belts = plant.all(_IN_USE)
        cached = plant.session.info[_CACHE] = (
            transaction,
            {
                belt.code: OwnBelt(
                    belt.code, {"belt_kind": belt.family, **belt.figures}, belt.rated_pulley_mm, belt.rated_rpm
                )
                for belt in belts
            },
        )
    entries: dict[str, OwnBelt] = cached[1]
    return entries


def _rating_holds(entry: OwnBelt, spec: DriveSpec) -> bool:
    if entry.rated_pulley_mm is None or entry.rated_rpm is None:
        return True
    geometry = geometry_of(spec)
    if geometry is None or spec.driver_rpm is None:
        return False
    small_rpm = spec.driver_rpm * geometry.driver.diameter_mm / geometry.small_mm
    return entry.rated_at(geometry.small_mm, small_rpm)
