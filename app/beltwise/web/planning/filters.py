"""The filters that the planning pages share, and carry from one to the next."""

from flask import request, url_for

from beltwise.plant import accounts, places
from beltwise.plant.access import CREW
from beltwise.plant.machines import CRITICALITY_NAMES
from beltwise.plant.schedule import JobFilter
from beltwise.plant.schedule.filters import read_filter
from beltwise.plant.schedule.listing import NOBODY_ID
from beltwise.web.current import current_plant
from beltwise.words import _

_SHARED = ("site", "area", "person", "criticality")


def shared_arguments() -> dict[str, str]:
    return {name: request.args[name] for name in _SHARED if request.args.get(name)}


def shared_filter() -> JobFilter:
    return read_filter(shared_arguments())


def filtered_url(endpoint: str, **more: object) -> str:
    """Another planning page, with this page's shared filters."""
    return url_for(endpoint, **(shared_arguments() | more))  # type: ignore[arg-type]


def people() -> dict[int, str]:
    """Those who can have jobs."""
    return {NOBODY_ID: _("Nobody")} | {user.id: user.name for user in accounts.active_users(current_plant(), CREW)}


def filter_choices() -> dict[str, object]:
    plant = current_plant()
    return {
        "sites": places.sites(plant),
        "areas": places.areas(plant),
        "people": people(),
        "criticalities": CRITICALITY_NAMES,
    }
