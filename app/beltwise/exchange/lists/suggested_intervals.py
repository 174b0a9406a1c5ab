"""Drives whose readings suggest another interval."""

from beltwise.exchange.planning_lists import forecast_list
from beltwise.plant.forecast.keeping import suggestions

LIST = forecast_list(lambda _plant, where: suggestions(where))
