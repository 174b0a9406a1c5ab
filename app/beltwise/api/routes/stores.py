"""Stores, and the limits that their climate is judged by."""

from dataclasses import asdict
from datetime import datetime

from pydantic import Field
from sqlmodel import select

from beltwise.api.editing import Changes, changes_to
from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, patch, post
from beltwise.api.shapes import OMITTED, ById, Flag, Given, Id, Name, Number, Shown, Whole
from beltwise.engineering.climate.limits import Limits
from beltwise.plant import stores
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.climate import record
from beltwise.plant.context import Plant
from beltwise.plant.stock.moving import set_store_archived
from beltwise.records.register import Site
from beltwise.records.stores import Store


class NewStore(Given):
    name: Name
    site_id: Id = Field(OMITTED, description="The plant's first site by default.")


class StoreChanges(Changes):
    name: Name = OMITTED
    site_id: Id = OMITTED
    min_c: Number = OMITTED
    max_c: Number = OMITTED
    min_pct: Number = OMITTED
    max_pct: Number = OMITTED
    silent_after_hours: Whole = OMITTED
    checklist_days: Whole = OMITTED
    archived: Flag = OMITTED


class StoreView(Shown):
    collection = "stores"

    id: int
    name: str
    site_id: int
    min_c: float
    max_c: float
    min_pct: float
    max_pct: float
    silent_after_hours: int
    checklist_days: int
    archived: bool
    version: int
    updated_at: datetime


def _shown(store: Store) -> StoreView:
    return StoreView.of(store, archived=store.archived_at is not None)


@get("/stores")
def list_stores(plant: Plant, query: Listing) -> Page[StoreView]:
    """List stores."""
    return listed(plant, query, select(Store), [Store.updated_at], lambda rows: map(_shown, rows))


@post("/stores", STOREKEEPERS)
def add_store(plant: Plant, body: NewStore) -> StoreView:
    """Add a store."""
    site = plant.get(Site, body.site_id, "site_id") if body.site_id else None
    return _shown(stores.add_store(plant, body.name, site))


@get("/stores/<int:id>")
def get_store(plant: Plant, path: ById) -> StoreView:
    """Read a store."""
    return _shown(plant.get(Store, path.id))


@patch("/stores/<int:id>", STOREKEEPERS)
def change_store(plant: Plant, path: ById, body: StoreChanges) -> StoreView:
    """Rename, move, archive or restore a store, or change its limits."""
    store = plant.get(Store, path.id)
    wanted = _shown(store).model_copy(update=changes_to(_shown(store), body))
    limits = Limits(**{name: getattr(wanted, name) for name in asdict(record.limits_of(store))})
    stores.rename_store(plant, store, wanted.name, plant.get(Site, wanted.site_id, "site_id"))
    record.set_limits(plant, store, limits, wanted.silent_after_hours, wanted.checklist_days)
    set_store_archived(plant, store, wanted.archived)
    return _shown(store)
