"""The causes that troubleshooting found."""

from beltwise.exchange.planning_lists import report_list

LIST = report_list("faults-found")
