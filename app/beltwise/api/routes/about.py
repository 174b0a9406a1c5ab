"""The API's front door."""

from flask import request
from pydantic import Field

from beltwise.api.routing import get
from beltwise.api.shapes import Shown
from beltwise.api.swagger import PREFIX
from beltwise.plant.context import Plant
from beltwise.records.accounts import Role


class About(Shown):
    user_id: int
    user: str
    role: Role
    site_ids: list[int] | None = Field(description="The sites that the user is limited to, or null for all.")
    openapi: str
    docs: str


@get("/")
def get_about(plant: Plant) -> About:
    """Try a token, and see whose it is."""
    actor = plant.actor
    return About.of(
        actor,
        user_id=actor.id,
        user=actor.name,
        site_ids=None if actor.site_ids is None else sorted(actor.site_ids),
        openapi=f"{request.script_root}{PREFIX}/openapi.json",
        docs=f"{request.script_root}{PREFIX}/docs",
    )
