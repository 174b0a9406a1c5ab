"""The audit: one row for each finding, worst first."""

from collections.abc import Iterator

from beltwise.engineering import Family, Severity
from beltwise.exchange.exports import ExportList, Filters, id_filter, machine_filter
from beltwise.exchange.tables import Value
from beltwise.plant import validate
from beltwise.plant.context import Plant
from beltwise.plant.findings.listing import FindingFilter, State, find_findings

_COLUMNS = (
    *("severity", "code", "tag", "name", "site", "area", "drive", "belt", "cause", "remedy", "source"),
    *("accepted_at", "accepted_by", "accepted_because"),
)


def finding_filter(filters: Filters) -> FindingFilter:
    """The machine list's filters, with `severity`, `code`, `family`, `state` and `drive`."""
    return FindingFilter(
        machines=machine_filter(filters),
        severity=validate.member("severity", filters["severity"], Severity) if "severity" in filters else None,
        code=validate.line("code", filters.get("code")) or None,
        family=validate.member("family", filters["family"], Family) if "family" in filters else None,
        state=validate.member("state", filters.get("state", State.OPEN), State),
        drive_id=id_filter(filters, "drive"),
    )


def _rows(plant: Plant, filters: Filters) -> Iterator[list[Value]]:
    for row in find_findings(plant, finding_filter(filters)):
        finding = row.finding
        yield [
            *(finding.severity.value, finding.code, row.tag, row.name or None, row.site, row.area, row.drive, row.belt),
            *(
                str(finding.cause),
                str(finding.remedy),
                str(finding.source),
                row.accepted_at,
                row.accepted_by,
                row.reason,
            ),
        ]


LIST = ExportList(_COLUMNS, _rows)
