"""Each drive with its spare set, or what is lacking."""

from collections.abc import Iterator

from beltwise.engineering import read_belt
from beltwise.exchange.exports import ExportList, Filters, id_filter
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.stock.cover import Survey


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    survey = Survey(plant, read_belt(filters["belt"]).code if "belt" in filters else None)
    for use in survey.listed(filters.get("q", ""), id_filter(filters, "site"), covered_too="all" in filters):
        drive = [use.tag, use.name, use.drive, use.criticality.value, use.need.belt]
        yield [*drive, use.need.belts, survey.cover(use).name.lower(), survey.lacking(use)]


LIST = ExportList(("tag", "name", "drive", "criticality", "belt", "belts", "cover", "lacking"), _rows)
