"""Belt life by drive."""

from beltwise.exchange.planning_lists import report_list

LIST = report_list("life-by-drive")
