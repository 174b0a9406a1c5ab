"""Reports and forecasts as lists to export."""

from collections.abc import Callable, Iterator

from sqlmodel.sql.expression import SelectOfScalar

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant.context import Plant
from beltwise.plant.reports import REPORTS, Scope
from beltwise.plant.schedule import JobFilter
from beltwise.plant.schedule.filters import read_filter
from beltwise.records.planning import Forecast

_FORECAST_COLUMNS = (
    "likely_on",
    "earliest_on",
    "latest_on",
    "own_stints",
    "similar_drives",
    "current_days",
    "suggested_days",
)


def report_list(slug: str) -> ExportList:
    report = REPORTS[slug]

    def rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
        return ([row[name] for name in report.columns] for row in report.rows(plant, Scope.from_query(filters)))

    return ExportList(list(report.columns), rows)


def forecast_list(chosen: Callable[[Plant, JobFilter], SelectOfScalar[Forecast]]) -> ExportList:
    def rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
        for forecast in plant.all(chosen(plant, read_filter(filters))):
            drive, loss_pct = forecast.drive, round(100 * (forecast.share_lost_in_90_days or 0), 1)
            yield [drive.machine.tag, drive.name, loss_pct, *(getattr(forecast, name) for name in _FORECAST_COLUMNS)]

    return ExportList(("tag", "drive", "loss_in_90_days_pct", *_FORECAST_COLUMNS), rows)
