"""The share of drives found in band."""

from beltwise.exchange.planning_lists import report_list

LIST = report_list("in-band")
