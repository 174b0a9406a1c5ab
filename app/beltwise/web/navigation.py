"""The menu. A module with a blueprint lists its entries in `NAVIGATION`; each person sees those they may open."""

from dataclasses import dataclass
from enum import Enum
from itertools import groupby

from flask import current_app, request

from beltwise.web.access import may_open
from beltwise.words import Text


class Section(Enum):
    PLANT = Text("Plant")
    PLANNING = Text("Planning")
    STORES = Text("Stores")
    ENGINEERING = Text("Engineering")
    ADMIN = Text("Manage")


@dataclass(frozen=True)
class Entry:
    section: Section
    order: int
    label: Text
    endpoint: str
    icon: str
    # Other blueprints whose pages belong under this entry.
    also: tuple[str, ...] = ()


def _entries() -> list[Entry]:
    entries: list[Entry] = current_app.extensions["navigation"]
    return entries


def in_menu_order(entries: list[Entry]) -> list[Entry]:
    return sorted(entries, key=lambda entry: (list(Section).index(entry.section), entry.order))


def menu() -> list[tuple[Text, list[Entry]]]:
    visible = (entry for entry in _entries() if may_open(entry.endpoint))
    return [(section.value, list(entries)) for section, entries in groupby(visible, lambda entry: entry.section)]


def current_entry() -> Entry | None:
    exact = (entry for entry in _entries() if entry.endpoint == request.endpoint)
    near = (entry for entry in _entries() if request.blueprint in (entry.endpoint.partition(".")[0], *entry.also))
    return next(exact, None) or next(near, None)
