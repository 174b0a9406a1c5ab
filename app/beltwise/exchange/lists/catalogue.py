"""The plant's own catalogue belts."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.catalogue.editing import FIGURES, belts_query
from beltwise.plant.context import Plant

_FIGURES = tuple(dict.fromkeys(name for names in FIGURES.values() for name in names))


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for belt in plant.all(belts_query(filters.get("q", ""))):
        figures = [belt.figures.get(name) for name in _FIGURES]
        yield [
            belt.code,
            belt.family,
            belt.maker or None,
            *figures,
            belt.rated_pulley_mm,
            belt.rated_rpm,
            belt.note or None,
            belt.archived_at,
        ]


LIST = ExportList(("belt", "family", "maker", *_FIGURES, "rated_pulley_mm", "rated_rpm", "note", "archived_at"), _rows)
