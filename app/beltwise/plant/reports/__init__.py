"""Reports on how well the belts are kept. Each is one table, which a page also draws as bars."""

from beltwise.plant.reports import belts, upkeep
from beltwise.plant.reports.model import Cell, Report, Scope

REPORTS = {
    report.slug: report
    for report in (
        upkeep.ON_TIME,
        upkeep.IN_BAND,
        belts.LIFE_BY_MAKER,
        belts.LIFE_BY_DRIVE,
        belts.CAUSES,
        upkeep.FAULTS_FOUND,
        belts.BELTS_USED,
    )
}

__all__ = ["REPORTS", "Cell", "Report", "Scope"]
