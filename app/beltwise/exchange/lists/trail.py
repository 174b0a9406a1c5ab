import json
from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters, id_filter
from beltwise.exchange.tables import Value
from beltwise.plant import trail
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    names = trail.user_names(plant)
    query = trail.entries(plant, id_filter(filters, "user"), filters.get("table"), id_filter(filters, "row"))
    for entry in plant.session.exec(query.execution_options(yield_per=1000)):
        subject: list[Value] = [entry.table_name, entry.row_id, entry.title]
        columns = json.dumps(entry.columns, ensure_ascii=False)
        yield [entry.at, names.get(entry.user_id or 0), entry.change.value, *subject, columns]


LIST = ExportList(("at", "user", "change", "table", "row", "title", "columns"), _rows, ADMINS)
