"""Why belts were taken off."""

from beltwise.exchange.planning_lists import report_list

LIST = report_list("failure-causes")
