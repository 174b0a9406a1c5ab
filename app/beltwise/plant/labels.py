"""Label codes: eight random Crockford base-32 characters, held in the address `BASE_URL/m/CODE`."""

import re
import secrets
from collections.abc import Iterable, Sequence

from sqlmodel import col, select

from beltwise.plant import validate
from beltwise.plant.access import CREW, STAFF
from beltwise.plant.context import Plant, action
from beltwise.plant.settings import base_url
from beltwise.records.labels import Label
from beltwise.records.register import Machine
from beltwise.records.stock import Lot
from beltwise.records.stores import Bin
from beltwise.words import ConflictError, Text

ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
CODE_LENGTH = 8
MOST_BLANK_LABELS = 5000
_LOOKALIKES = str.maketrans("OIL", "011", " -")
_CODE = re.compile(f"[{ALPHABET}]{{{CODE_LENGTH}}}")
_IDS_A_QUERY = 5000


def random_code() -> str:
    return "".join(secrets.choice(ALPHABET) for _place in range(CODE_LENGTH))


def read_code(text: str) -> str | None:
    """The code in something typed, or in a pasted address from any host.

    >>> read_code("http://old-pc:8000/m/7k3m-q9xo/?from=qr")
    '7K3MQ9X0'
    """
    last_part = re.split("[?#]", text.strip())[0].rstrip("/").rpartition("/")[2]
    code = last_part.upper().translate(_LOOKALIKES)
    return code if _CODE.fullmatch(code) else None


def find_label(plant: Plant, text: str) -> Label | None:
    code = read_code(text)
    return plant.first(select(Label).where(Label.code == code)) if code else None


def address_of(plant: Plant, code: str) -> str:
    return f"{base_url(plant)}/m/{code}"


def labels_of(plant: Plant, machine: Machine) -> list[Label]:
    query = select(Label).where(Label.machine_id == machine.id)
    return plant.all(query.order_by(col(Label.updated_at), col(Label.id)))


def first_codes(plant: Plant, machine_ids: Sequence[int]) -> dict[int, str]:
    """The code that each machine was given first: the one that is printed and exported."""
    codes: dict[int, str] = {}
    for start in range(0, len(machine_ids), _IDS_A_QUERY):
        query = select(Label.machine_id, Label.code).order_by(col(Label.updated_at), col(Label.id))
        for machine_id, code in plant.session.exec(
            query.where(col(Label.machine_id).in_(machine_ids[start : start + _IDS_A_QUERY]))
        ):
            codes.setdefault(machine_id or 0, code)
    return codes


def free_codes(plant: Plant, wanted: Iterable[str]) -> set[str]:
    """Those that are spelt as codes are, and that no label, bin or lot has at any site."""
    free = set(filter(_CODE.fullmatch, wanted))
    for code in (col(Label.code), col(Bin.code), col(Lot.code)):
        if free:
            free.difference_update(plant.all(select(code).where(code.in_(free)).execution_options(all_sites=True)))
    return free


def unused_codes(plant: Plant, count: int) -> list[str]:
    codes: set[str] = set()
    while len(codes) < count:
        codes |= free_codes(plant, (random_code() for _code in range(min(count - len(codes), _IDS_A_QUERY))))
    return list(codes)


@action(STAFF)
def add_blank_labels(plant: Plant, count: int) -> list[Label]:
    validate.within("count", count, 1, MOST_BLANK_LABELS)
    labels = [Label(code=code, created_at=plant.now) for code in unused_codes(plant, count)]
    plant.session.add_all(labels)
    return labels


@action(CREW)
def link_label(plant: Plant, label: Label, machine: Machine) -> None:
    if label.machine_id not in (None, machine.id):
        raise ConflictError("code", Text("This label already belongs to another machine."))
    label.machine = machine
