"""Makes waiting forecasts in a short-lived process, so that an idle server does not hold numpy's 20 MB."""

from beltwise.plant.apart import run_apart
from beltwise.plant.context import Plant
from beltwise.plant.forecast.keeping import refresh_forecasts, waiting_drives

_LONGEST_RUN_S = 600


def refresh_forecasts_apart(plant: Plant) -> None:
    """A periodic task."""
    if plant.first(waiting_drives(plant)) is None:
        return
    plant.session.rollback()
    run_apart(plant.database, refresh_forecasts, _LONGEST_RUN_S)
