"""A made-up plant, to try Beltwise with and to measure it on.

A module here may have `showcase(plant)`, which goes through the actions as a person would, and
`bulk(plant, chance, drives)`, which inserts rows directly for speed. Its `ORDER` says when it runs.
"""

import importlib
import pkgutil
from collections.abc import Callable
from random import Random

from beltwise.demo.register import bulk_register
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant, action
from beltwise.plant.machine_list import has_machines
from beltwise.words import RefusalError, Text


def _parts(name: str) -> list[Callable[..., None]]:
    modules = [importlib.import_module(found.name) for found in pkgutil.iter_modules(__path__, f"{__name__}.")]
    having = [module for module in modules if hasattr(module, name)]
    return [getattr(module, name) for module in sorted(having, key=lambda module: int(module.ORDER))]


def _refuse_real_plant(plant: Plant) -> None:
    if has_machines(plant):
        raise RefusalError(Text("This plant already has machines. Made-up ones go only into an empty plant."))


@action(ADMINS)
def fill_showcase(plant: Plant) -> None:
    _refuse_real_plant(plant)
    for part in _parts("showcase"):
        part(plant)


@action(ADMINS)
def fill_bulk(plant: Plant, drive_count: int) -> None:
    """The same count always gives the same plant, but for its label codes and today's date."""
    _refuse_real_plant(plant)
    chance = Random(drive_count)
    drives = bulk_register(plant, chance, drive_count)
    for part in _parts("bulk"):
        part(plant, chance, drives)
