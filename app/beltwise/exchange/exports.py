"""Any list as a file, with the filters of its page."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import IO

from beltwise.exchange.folders import module_named, names_in
from beltwise.exchange.tables import Format, Value, write_table
from beltwise.plant.access import EVERYONE, Roles
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import MachineFilter
from beltwise.words import InputError, Text

_FOLDER = "beltwise.exchange.lists"

Filters = Mapping[str, str]


@dataclass(frozen=True)
class ExportList:
    """`rows` yields metric values in the order of `columns`. Its filters are the page's query arguments.

    The last column is left out of a file for which `needs_last_column` says no.
    """

    columns: Sequence[str]
    rows: Callable[[Plant, Filters], Iterable[Sequence[Value]]]
    roles: Roles = EVERYONE
    needs_last_column: Callable[[Plant], bool] | None = None


def list_names() -> list[str]:
    return names_in(_FOLDER)


def export_list(plant: Plant, name: str, filters: Filters, file: IO[bytes], file_format: Format) -> None:
    listed: ExportList = module_named(_FOLDER, name).LIST
    plant.require(listed.roles)
    given = {key: value for key, value in filters.items() if value}
    columns, rows = listed.columns, listed.rows(plant, given)
    if listed.needs_last_column and not listed.needs_last_column(plant):
        columns, rows = columns[:-1], (row[:-1] for row in rows)
    write_table(file, file_format, columns, rows)


def id_filter(filters: Filters, name: str) -> int | None:
    """A filter that holds a row's number, such as `site`."""
    if name not in filters:
        return None
    if not (filters[name].isascii() and filters[name].isdecimal() and len(filters[name]) < 10):
        raise InputError(name, Text("“{value}” is not a whole number.", value=filters[name]))
    return int(filters[name])


def machine_filter(filters: Filters) -> MachineFilter:
    """The filters of the machine list: `q`, `site`, `area` and `archived`."""
    return MachineFilter(
        search=filters.get("q", ""),
        site_id=id_filter(filters, "site"),
        area_id=id_filter(filters, "area"),
        archived="archived" in filters,
    )
