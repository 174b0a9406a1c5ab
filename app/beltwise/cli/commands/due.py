"""`beltwise due`."""

import sys
from datetime import datetime

import click
from rich.cells import cell_len, set_cell_size

from beltwise.cli.database import open_plant
from beltwise.exchange.tables.writer import write_table
from beltwise.plant.schedule import JobFilter, JobRow, find_jobs
from beltwise.plant.schedule.table import JOB_COLUMNS, job_values
from beltwise.words import _


@click.command("due")
@click.option(
    "--on",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="DATE",
    help="Give each job's status as of this date, such as 2026-03-14. By default, today at its site.",
)
@click.option("--json", "as_json", is_flag=True, help="Print a list of objects.")
def command(on: datetime | None, as_json: bool) -> None:
    """List every open job, the earliest first."""
    with open_plant() as plant:
        jobs = find_jobs(plant, JobFilter(), on=on.date() if on else None)
    if as_json:
        write_table(sys.stdout.buffer, "json", JOB_COLUMNS, (list(job_values(job).values()) for job in jobs))
    else:
        click.echo(_as_text(jobs) if jobs else _("No open jobs."))


def _as_text(jobs: list[JobRow]) -> str:
    rows = [(_("Due"), _("Status"), _("Tag"), _("Job"), _("Area"), _("Person"))]
    rows += [
        (job.due_in_words, job.status_name, job.tag_and_drive, job.title, job.area or "", job.assignee or "")
        for job in jobs
    ]
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(set_cell_size, row, widths)).rstrip() for row in rows)
