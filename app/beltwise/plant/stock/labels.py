"""Bin and lot labels hold `BASE_URL/s/CODE`. Like a machine's, the code is never changed or reused."""

from sqlmodel import select

from beltwise.plant.context import Plant
from beltwise.plant.labels import read_code
from beltwise.plant.settings import base_url
from beltwise.plant.stock.lots import is_visible
from beltwise.records.stock import Lot
from beltwise.records.stores import Bin


def address_of(plant: Plant, code: str) -> str:
    return f"{base_url(plant)}/s/{code}"


def find_lot(plant: Plant, text: str) -> Lot | None:
    lot = plant.first(select(Lot).where(Lot.code == read_code(text)))
    return lot if lot and is_visible(plant, lot) else None


def find_labelled(plant: Plant, text: str) -> Bin | Lot | None:
    """The bin or lot whose code was typed, in any case, or pasted within an address."""
    return plant.first(select(Bin).where(Bin.code == read_code(text))) or find_lot(plant, text)


def is_label(plant: Plant, text: str) -> bool:
    return find_labelled(plant, text) is not None
