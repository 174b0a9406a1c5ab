"""Sites, and the areas within them."""

from sqlalchemy.orm import contains_eager
from sqlmodel import col, select

from beltwise.plant import validate
from beltwise.plant.access import ADMINS, PLANNERS, STAFF
from beltwise.plant.context import Plant, action, expect_version
from beltwise.plant.settings import plant_settings
from beltwise.records.base import related
from beltwise.records.register import Area, Site
from beltwise.words import InputError, Text, _


def sites(plant: Plant) -> list[Site]:
    return plant.all(select(Site).order_by(col(Site.name_key)))


def areas(plant: Plant) -> list[Area]:
    query = select(Area).join(Site).options(contains_eager(related(Area.site)))
    return plant.all(query.order_by(col(Site.name_key), col(Area.name_key)))


def _find_site(plant: Plant, name: str) -> Site | None:
    return plant.first(select(Site).where(Site.name_key == validate.key_of(name)))


def existing_site(plant: Plant, name: str) -> Site:
    site = _find_site(plant, validate.line("site", name))
    if site is None:
        raise InputError("site", Text("There is no site called “{name}”.", name=name))
    return site


def _find_area(plant: Plant, site: Site, name: str) -> Area | None:
    return plant.first(select(Area).where(Area.site_id == site.id, Area.name_key == validate.key_of(name)))


@action(STAFF)
def site_named(plant: Plant, name: str | None) -> Site:
    """That site, created if it is new. No name means the plant's first site."""
    name = validate.line("site", name)
    site = _find_site(plant, name) if name else plant.first(select(Site).order_by(col(Site.id)))
    if site is not None:
        return site
    if plant.actor.site_ids is not None:
        raise InputError("site", Text("“{name}” is not one of your sites.", name=name))
    name = name or plant_settings(plant).name or _("Main site")
    return plant.add(Site(name=name, name_key=validate.key_of(name), time_zone=plant.time_zone))


@action(STAFF)
def area_named(plant: Plant, site: Site, name: str | None) -> Area | None:
    """That area of the site, created if it is new. No name means no area."""
    name = validate.line("area", name)
    if not name:
        return None
    return _find_area(plant, site, name) or plant.add(Area(site_id=site.id, name=name, name_key=validate.key_of(name)))


@action(ADMINS)
def save_site(plant: Plant, site: Site | None, name: str, time_zone: str, version: int | None = None) -> Site:
    name = validate.line("name", name, required=True)
    if _find_site(plant, name) not in (None, site):
        raise InputError("name", Text("There is already a site called “{name}”.", name=name))
    site = site or Site(name=name, name_key="", time_zone=time_zone)
    expect_version(site, version)
    site.sqlmodel_update(
        {"name": name, "name_key": validate.key_of(name), "time_zone": validate.time_zone("time_zone", time_zone)}
    )
    return plant.add(site)


@action(PLANNERS)
def rename_area(plant: Plant, area: Area, name: str, version: int | None = None) -> None:
    expect_version(area, version)
    name = validate.line("name", name, required=True)
    if _find_area(plant, area.site, name) not in (None, area):
        raise InputError("name", Text("This site already has an area called “{name}”.", name=name))
    area.name, area.name_key = name, validate.key_of(name)
