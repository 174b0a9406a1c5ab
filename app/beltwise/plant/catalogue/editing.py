"""Adding, changing and listing the plant's own belts."""

from collections.abc import Mapping
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import joinedload
from sqlmodel import col, select
from sqlmodel.sql.expression import SelectOfScalar

from beltwise.engineering import DriveSpec, Family, read_belt
from beltwise.engineering import validate as validate_spec
from beltwise.plant import knock_on, specs, validate
from beltwise.plant.access import PLANT_PLANNERS
from beltwise.plant.catalogue.figures import forget_catalogue
from beltwise.plant.context import Plant, action, expect_version
from beltwise.records.base import related
from beltwise.records.catalogue import CatalogueBelt
from beltwise.records.register import Drive, Installation, Machine
from beltwise.words import ConflictError, ForbiddenError, InputError, Text

_TYPED_TARGET = ("mass_kg_m", "min_pulley_mm")
FIGURES: dict[Family, tuple[str, ...]] = {
    Family.V: ("section", "pitch_length_mm", "mass_kg_m", "min_pulley_mm", "rating_kw"),
    Family.FLAT: (
        "traction_layer",
        "thickness_mm",
        "k1_n_mm",
        "nominal_force_n_mm",
        "min_pulley_mm",
        "mass_kg_m2",
        "neutral_depth_mm",
    ),
    Family.ROUND: ("nominal_force_n", "force_at_8_pct_n", "mass_kg_m", "min_pulley_mm"),
    Family.METAL: ("alloy", "thickness_mm", "coating", "mass_kg_m", "min_pulley_mm"),
    Family.SYNCHRONOUS: _TYPED_TARGET,
    Family.RIBBED: _TYPED_TARGET,
    Family.OTHER: _TYPED_TARGET,
}
RATED_AT = {"rated_pulley_mm": (5, 6000, "mm"), "rated_rpm": (1, 100_000, "rpm")}


def belts_query(search: str = "") -> SelectOfScalar[CatalogueBelt]:
    query = select(CatalogueBelt).order_by(col(CatalogueBelt.archived_at).is_not(None), col(CatalogueBelt.code))
    if search := search.strip():
        texts = (col(CatalogueBelt.code), col(CatalogueBelt.maker))
        query = query.where(sa.or_(*(text.icontains(search, autoescape=True) for text in texts)))
    return query


def drives_using(code: str) -> SelectOfScalar[Drive]:
    """Drives that specify this belt or have it on."""
    fitted = select(Installation.drive_id).where(Installation.belt == code, col(Installation.removed_on).is_(None))
    return (
        select(Drive)
        .join(Machine)
        .where(sa.or_(col(Drive.belt) == code, col(Drive.id).in_(fitted)))
        .options(joinedload(related(Drive.machine)), joinedload(related(Drive.installation)))
        .order_by(col(Machine.tag_key), col(Drive.id))
    )


@action(PLANT_PLANNERS)
def add_belt(plant: Plant, family: Family, values: Mapping[str, Any]) -> CatalogueBelt:
    """`values` holds the `belt` code, its `maker`, a `note` and the family's `FIGURES`."""
    code = read_belt(validate.line("belt", values.get("belt"), required=True)).code
    if plant.first(select(CatalogueBelt).where(CatalogueBelt.code == code)):
        raise ConflictError(
            "belt", Text("{belt} is in the plant's catalogue already. Change that entry instead.", belt=code)
        )
    details = {name: value for name, value in values.items() if name != "belt"}
    belt = plant.add(CatalogueBelt(code=code, family=family.value, **_checked_columns(code, family, details)))
    _pass_on(plant, belt)
    return belt


@action(PLANT_PLANNERS)
def edit_belt(plant: Plant, belt: CatalogueBelt, values: Mapping[str, Any], version: int | None = None) -> None:
    """Replaces the maker, the note and the figures. The code and the family stay."""
    expect_version(belt, version)
    belt.sqlmodel_update(_checked_columns(belt.code, Family(belt.family), values))
    _pass_on(plant, belt)


@action(PLANT_PLANNERS)
def set_archived(plant: Plant, belt: CatalogueBelt, archived: bool) -> None:
    belt.archived_at = (belt.archived_at or plant.now) if archived else None
    _pass_on(plant, belt)


def _checked_columns(code: str, family: Family, values: Mapping[str, Any]) -> dict[str, Any]:
    validate.only_fields(values, ("maker", "note", *FIGURES[family], *(RATED_AT if family is Family.V else ())))
    reads_as = read_belt(code).family
    if reads_as not in {family, Family.OTHER}:
        raise InputError(
            "belt",
            Text(
                "{belt} is the code of another kind of belt ({family}). Add the maker's name to it.",
                belt=code,
                family=reads_as.label,
            ),
        )
    spec = DriveSpec.from_dict(
        {"belt": code, "belt_kind": family.value} | {name: values.get(name) for name in FIGURES[family]}
    )
    validate_spec(spec)
    rated = {name: values.get(name) for name in RATED_AT}
    for name, value in rated.items():
        validate.within(name, value, *RATED_AT[name])
        if value is None and any(rated.values()):
            raise InputError(name, Text("Give both the pulley and the speed that the rating is for, or neither."))
    return {
        "maker": validate.line("maker", values.get("maker")),
        "note": validate.note("note", values.get("note")),
        "figures": {name: value for name, value in spec.to_dict().items() if name in FIGURES[family]},
        **rated,
    }


def _pass_on(plant: Plant, belt: CatalogueBelt) -> None:
    """Reassess the belt's drives, and refuse figures that one of them could not be assessed with."""
    if plant.actor.site_ids is not None:
        raise ForbiddenError(Text("Every site shares the catalogue, so only someone who sees them all may change it."))
    plant.session.flush()
    forget_catalogue(plant)
    drives = plant.all(drives_using(belt.code))
    for drive in drives:
        try:
            specs.assess_drive(plant, drive)
            specified = specs.assess_spec(plant, specs.specified(drive)).belt
        except InputError as fault:
            message = Text(
                "Put {tag} right first. With these figures: {cause}", tag=drive.machine.tag, cause=fault.message
            )
            raise ConflictError("", message) from fault
        drive.family = specified.family.value if specified else None
    knock_on.drives_changed(plant, drives)
