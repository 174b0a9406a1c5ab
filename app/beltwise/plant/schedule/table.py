"""Jobs as plain rows, the same in `beltwise due`, exports and the API."""

from datetime import date

from beltwise.plant.schedule.listing import JobRow

JOB_COLUMNS = (
    *("id", "tag", "name", "site", "area", "drive", "belt", "criticality", "kind", "due_on", "due_at", "status"),
    *("assignee", "cause", "note", "closed_on", "closing_note"),
)


def job_values(job: JobRow) -> dict[str, str | int | date | None]:
    """By `JOB_COLUMNS`. Dates stay dates, and what is not known is None."""
    values = {column: getattr(job, column) for column in JOB_COLUMNS}
    return {column: str(value) or None if isinstance(value, str) else value for column, value in values.items()}
