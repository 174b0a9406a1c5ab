"""Sites and their areas. Naming a new one on a machine also creates it."""

from datetime import datetime

from pydantic import Field
from sqlmodel import select

from beltwise.api.editing import Changes, changes_to
from beltwise.api.paging import Listing, Page, listed
from beltwise.api.routing import get, patch, post
from beltwise.api.shapes import OMITTED, ById, Given, Name, Shown
from beltwise.plant import places
from beltwise.plant.access import ADMINS, PLANNERS
from beltwise.plant.context import Plant
from beltwise.records.register import Area, Site


class NewSite(Given):
    name: Name
    time_zone: Name = Field(OMITTED, description="Such as `Europe/Madrid`. The plant's own by default.")


class SiteChanges(Changes):
    name: Name = OMITTED
    time_zone: Name = OMITTED


class AreaChanges(Changes):
    name: Name = OMITTED


class SiteView(Shown):
    collection = "sites"

    id: int
    name: str
    time_zone: str
    version: int
    updated_at: datetime


class AreaView(Shown):
    id: int
    site_id: int
    name: str
    version: int
    updated_at: datetime


@get("/sites")
def list_sites(plant: Plant, query: Listing) -> Page[SiteView]:
    """List sites."""
    return listed(plant, query, select(Site), [Site.updated_at], lambda rows: map(SiteView.of, rows))


@post("/sites", ADMINS)
def add_site(plant: Plant, body: NewSite) -> SiteView:
    """Add a site."""
    return SiteView.of(places.save_site(plant, None, body.name, body.time_zone or plant.time_zone))


@get("/sites/<int:id>")
def get_site(plant: Plant, path: ById) -> SiteView:
    """Read a site."""
    return SiteView.of(plant.get(Site, path.id))


@patch("/sites/<int:id>", ADMINS)
def change_site(plant: Plant, path: ById, body: SiteChanges) -> SiteView:
    """Rename a site, or change its time zone."""
    site = plant.get(Site, path.id)
    values = {"name": site.name, "time_zone": site.time_zone} | changes_to(SiteView.of(site), body)
    return SiteView.of(places.save_site(plant, site, values["name"], values["time_zone"]))


@get("/areas")
def list_areas(plant: Plant, query: Listing) -> Page[AreaView]:
    """List areas."""
    return listed(plant, query, select(Area), [Area.updated_at], lambda rows: map(AreaView.of, rows))


@get("/areas/<int:id>")
def get_area(plant: Plant, path: ById) -> AreaView:
    """Read an area."""
    return AreaView.of(plant.get(Area, path.id))


@patch("/areas/<int:id>", PLANNERS)
def change_area(plant: Plant, path: ById, body: AreaChanges) -> AreaView:
    """Rename an area."""
    area = plant.get(Area, path.id)
    places.rename_area(plant, area, changes_to(AreaView.of(area), body).get("name", area.name))
    return AreaView.of(area)
