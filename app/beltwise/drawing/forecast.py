"""The forecast, as layers for a drive's chart of readings."""

from datetime import date, timedelta

from beltwise.drawing.chart import Layer, Point, Ribbon, Series
from beltwise.plant.context import Plant
from beltwise.plant.forecast.keeping import forecast_of
from beltwise.plant.schedule.due import local_date
from beltwise.records.register import Drive
from beltwise.words import _, format_date

# A longer reach would squeeze the readings into a corner.
_SHOWN_AHEAD = timedelta(days=365)


def forecast_layers(plant: Plant, drive: Drive, method: str) -> list[Layer]:
    """Lines from the last reading to the days when it should reach the bottom of the band, in the method's unit."""
    forecast = forecast_of(plant, drive)
    left, slack = forecast.left_value, forecast.slack_value
    if forecast.method != method or not (forecast.from_at and forecast.likely_on and forecast.earliest_on):
        return []
    start = local_date(forecast.from_at, drive.machine.site.time_zone)
    if left is None or slack is None or left <= slack or forecast.likely_on <= start:
        return []
    latest = forecast.latest_on or start + 2 * _SHOWN_AHEAD
    end = min(latest, start + _SHOWN_AHEAD)

    def on_the_way(day: date, slack_on: date) -> float:
        return slack if day >= slack_on else left - (left - slack) * ((day - start) / (slack_on - start))

    corners = sorted({start, min(forecast.earliest_on, end), end})
    likely_end = min(forecast.likely_on, end)
    hint = _("Likely slack about {date}", date=format_date(forecast.likely_on))
    return [
        Ribbon(
            _("80 % interval"),
            [(day, on_the_way(day, forecast.earliest_on), on_the_way(day, latest)) for day in corners],
        ),
        Series(
            _("Forecast (estimate)"),
            [Point(start, left), Point(likely_end, on_the_way(likely_end, forecast.likely_on), hint)],
            tone="second",
            line="dashed",
        ),
    ]
