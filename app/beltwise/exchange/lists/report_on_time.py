"""Checks done on time."""

from beltwise.exchange.planning_lists import report_list

LIST = report_list("on-time")
