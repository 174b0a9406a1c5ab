"""A kind of import: the fields that it looks for, and what it does with each row."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from beltwise.exchange.folders import module_named, names_in
from beltwise.exchange.imports.fields import Field, Record
from beltwise.exchange.imports.results import RowResult
from beltwise.plant.access import Roles
from beltwise.plant.context import Plant
from beltwise.plant.validate import key_of
from beltwise.words import Text

MACHINES_A_BATCH = 500
_FOLDER = "beltwise.exchange.imports.kinds"

Importer = Callable[[Plant, Sequence[Record]], Iterable[RowResult]]


@dataclass(frozen=True, kw_only=True)
class Kind:
    """The first field names a row to the user.

    `save` runs inside a transaction, yields one result for each record and writes nothing for a refused one.
    `check` gives the same results without writing. With no `check`, the preview runs `save` and rolls it back.
    `list_page` is the endpoint that shows what was imported.
    """

    title: Text
    hint: Text
    roles: Roles
    fields: tuple[Field, ...]
    save: Importer
    check: Importer | None = None
    list_page: str

    @property
    def template_columns(self) -> list[str]:
        return [field.name for field in self.fields if field.in_template]


def kind_names() -> list[str]:
    return names_in(_FOLDER)


def kind_named(name: str) -> Kind:
    kind: Kind = module_named(_FOLDER, name).KIND
    return kind


def batches_by_tag(records: Iterable[Record]) -> Iterator[dict[str, list[Record]]]:
    """The rows of a few hundred machines at a time, by tag key. No machine is in two batches."""
    by_tag: dict[str, list[Record]] = {}
    for record in records:
        by_tag.setdefault(key_of(record.values["tag"]), []).append(record)
    machines = iter(by_tag.items())
    while batch := dict(islice(machines, MACHINES_A_BATCH)):
        yield batch
