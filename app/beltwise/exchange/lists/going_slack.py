"""Drives that are forecast to go slack before their next check."""

from beltwise.exchange.planning_lists import forecast_list
from beltwise.plant.forecast.keeping import going_slack

LIST = forecast_list(going_slack)
