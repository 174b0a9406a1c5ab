"""The plant, as the person behind this request sees it."""

from flask import current_app, g

from beltwise.plant.access import NOBODY
from beltwise.plant.context import Database, Plant


def current_database() -> Database:
    database: Database = current_app.extensions["beltwise"]
    return database


def current_plant() -> Plant:
    if "plant" not in g:
        g.plant = current_database().open(NOBODY)
    plant: Plant = g.plant
    return plant


def close_plant(_fault: BaseException | None) -> None:
    if "plant" in g:
        g.pop("plant").session.close()
