"""One row for each thing that is out of date on a printed label."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant import printings
from beltwise.plant.access import STAFF
from beltwise.plant.context import Plant
from beltwise.plant.label_facts import batches


def _rows(plant: Plant, _filters: Filters) -> Iterator[list[Value]]:
    for label_ids in batches(printings.out_of_date_ids(plant)):
        for label in printings.compared_labels(plant, label_ids):
            for change in label.changes:
                yield [
                    label.now.tag,
                    label.now.code,
                    label.printing.printed_at,
                    str(change.reason),
                    change.printed,
                    change.now,
                ]


LIST = ExportList(("tag", "code", "printed_at", "reason", "printed", "now"), _rows, STAFF)
