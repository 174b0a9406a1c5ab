"""The plant's interval rules, in the order in which they are tried."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.schedule.intervals import shared_rules


def _rows(plant: Plant, _filters: Filters) -> Iterator[list[Value]]:
    for rule in shared_rules(plant):
        yield [rule.family, rule.criticality and rule.criticality.value, rule.every, rule.unit.value, rule.fixed_from]


LIST = ExportList(("family", "criticality", "every", "unit", "fixed_from"), _rows)
