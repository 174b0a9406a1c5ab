"""Belt life by maker."""

from beltwise.exchange.planning_lists import report_list

LIST = report_list("life-by-maker")
