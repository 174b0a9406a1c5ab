"""Every job, open or closed, unless a `status` is given."""

from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.schedule import find_jobs
from beltwise.plant.schedule.filters import ANY_STATUS, read_filter
from beltwise.plant.schedule.table import JOB_COLUMNS, job_values


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    jobs = find_jobs(plant, read_filter({"status": ANY_STATUS, **filters}))
    return (list(job_values(job).values()) for job in jobs)


LIST = ExportList(JOB_COLUMNS, _rows)
