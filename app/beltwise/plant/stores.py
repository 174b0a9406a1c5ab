"""Stores, and the bins within them."""

from dataclasses import asdict
from typing import Any

from sqlalchemy.orm import joinedload
from sqlmodel import col, select

from beltwise.engineering.climate.limits import Limits
from beltwise.plant import labels, places, validate
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action, expect_version
from beltwise.records.base import related
from beltwise.records.register import Site
from beltwise.records.stores import Bin, Store
from beltwise.words import ConflictError, InputError, Text, _

NAME_LENGTH = 60


def all_stores(plant: Plant, *, archived: bool = False) -> list[Store]:
    query = select(Store).options(joinedload(related(Store.site))).order_by(col(Store.name_key))
    return plant.all(query if archived else query.where(col(Store.archived_at).is_(None)))


def bins_of(plant: Plant, store: Store) -> list[Bin]:
    return plant.all(select(Bin).where(Bin.store_id == store.id).order_by(col(Bin.name_key)))


def bin_names(plant: Plant) -> list[str]:
    return sorted(plant.all(select(Bin.name).where(Bin.name != "").distinct()))


def find_store(plant: Plant, name: str) -> Store | None:
    name = validate.line("store", name, longest=NAME_LENGTH, required=True)
    return plant.first(select(Store).where(Store.name_key == validate.key_of(name)))


def known_store(plant: Plant, name: str) -> Store:
    if store := find_store(plant, name):
        return store
    raise InputError("store", Text("There is no store called “{name}”.", name=name))


def find_bin(plant: Plant, store: Store, name: str | None) -> Bin | None:
    name = validate.line("bin", name, longest=NAME_LENGTH)
    return plant.first(select(Bin).where(Bin.store_id == store.id, Bin.name_key == validate.key_of(name)))


def _unused_name(plant: Plant, field: str, name: str, own: Store | None = None) -> dict[str, Any]:
    name = validate.line(field, name, longest=NAME_LENGTH, required=True)
    taken = select(Store.id).where(Store.name_key == validate.key_of(name)).execution_options(all_sites=True)
    if plant.first(taken) not in (None, own and own.id):
        raise ConflictError(field, Text("The plant already has a store called “{name}”.", name=name))
    return {"name": name, "name_key": validate.key_of(name)}


@action(STOREKEEPERS)
def add_store(plant: Plant, name: str, site: Site | None = None, field: str = "name") -> Store:
    """With no site, the store goes to the plant's first."""
    names = _unused_name(plant, field, name)
    return plant.add(Store(site_id=(site or places.site_named(plant, None)).id, **names, **asdict(Limits())))


@action(STOREKEEPERS)
def store_named(plant: Plant, name: str | None, site: Site | None = None) -> Store:
    """That store, created if it is new. No name means the plant's first store."""
    if not name:
        first = select(Store).where(col(Store.archived_at).is_(None)).order_by(col(Store.id))
        return plant.first(first) or store_named(plant, _("Main store"), site)
    return find_store(plant, name) or add_store(plant, name, site, "store")


@action(STOREKEEPERS)
def rename_store(plant: Plant, store: Store, name: str, site: Site, version: int | None = None) -> None:
    expect_version(store, version)
    store.sqlmodel_update({**_unused_name(plant, "name", name, store), "site_id": site.id})


@action(STOREKEEPERS)
def bin_named(plant: Plant, store: Store, name: str | None) -> Bin:
    """That bin of the store, created if it is new."""
    name = validate.line("bin", name, longest=NAME_LENGTH)
    return find_bin(plant, store, name) or plant.add(
        Bin(store_id=store.id, name=name, name_key=validate.key_of(name), code=labels.unused_codes(plant, 1)[0])
    )


@action(STOREKEEPERS)
def rename_bin(plant: Plant, bin_: Bin, name: str, version: int | None = None) -> None:
    expect_version(bin_, version)
    name = validate.line("name", name, longest=NAME_LENGTH, required=True)
    if find_bin(plant, bin_.store, name) not in (None, bin_):
        raise ConflictError("name", Text("This store already has a bin called “{name}”.", name=name))
    bin_.name, bin_.name_key = name, validate.key_of(name)
