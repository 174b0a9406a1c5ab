"""The belts used by each drive."""

from beltwise.exchange.planning_lists import report_list

LIST = report_list("belts-used")
