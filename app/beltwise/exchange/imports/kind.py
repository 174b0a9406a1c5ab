"""A kind of import: the fields that it looks for, and what it does with each row."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from beltwise.exchange.folders import module_named, names_in
from beltwise.exchange.imports.fields import Field, Record
from beltwise.exchange.imports.results import RowResult
from beltwise.plant.access import Roles
from beltwise.plant.context import Plant
from beltwise.words import InputError, Text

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


def kind_names() -> list[str]:
    return names_in(_FOLDER)


def kind_named(name: str) -> Kind:
    kind: Kind = module_named(_FOLDER, name).KIND
    return kind


def row_by_row(
    plant: Plant, records: Iterable[Record], title_field: str, save: Callable[[Record], RowResult]
) -> Iterator[RowResult]:
    """Saves each record through ordinary actions. An InputError refuses that row and undoes its part."""
    for record in records:
        try:
            with plant.session.begin_nested():
                result = save(record)
        except InputError as error:
            result = RowResult.refused(record.row, str(record.values.get(title_field, "")), error)
        yield result
