"""Makes waiting forecasts in a short-lived process, so that an idle server does not hold numpy's 20 MB."""

import os
import subprocess
import sys

from beltwise.plant.context import Database, Plant
from beltwise.plant.forecast.keeping import refresh_forecasts, waiting_drives
from beltwise.settings import Settings

_LONGEST_RUN_S = 600


def refresh_forecasts_apart(plant: Plant) -> None:
    """A periodic task."""
    if plant.first(waiting_drives(plant)) is None:
        return
    plant.session.rollback()
    settings = plant.database.environment
    database = {"BELTWISE_DATA_DIR": str(settings.data_dir), "BELTWISE_DATABASE_URL": settings.effective_database_url}
    subprocess.run(
        [sys.executable, "-P", "-m", __name__], env=os.environ | database, check=True, timeout=_LONGEST_RUN_S
    )


if __name__ == "__main__":
    with Database(Settings()).open() as own_plant:
        refresh_forecasts(own_plant)
