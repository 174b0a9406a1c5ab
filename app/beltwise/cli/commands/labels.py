"""`beltwise labels`."""

from pathlib import Path
from typing import Any

import click

from beltwise.printing.worker import Worker


@click.command("labels")
@click.option("--sheet", metavar="NAME", help="A sheet's name, or a roll label's size such as 70x40.  [default: L7160]")
@click.option("--tag", "tags", multiple=True, metavar="TAG", help="Only this machine. Repeat it for more.")
@click.option("--site", metavar="NAME", help="Only this site's machines.")
@click.option("--area", metavar="NAME", help="Only this area's machines.")
@click.option(
    "--out-of-date", is_flag=True, help="Only labels whose printed target, belts, tag or address has changed."
)
@click.option("--blank", type=int, metavar="COUNT", help="New labels with no machine, to link on their first scan.")
@click.option("--calibration", is_flag=True, help="A page of outlines and rulers, for finding the printer's offset.")
@click.option("--start", "start_cell", type=int, default=1, metavar="CELL", help="The first free cell, along the rows.")
@click.option("--target/--no-target", default=True, help="Print the target where there is room.")
@click.option("--offset-x", default="0", metavar="MM", help="Move the print right; negative moves it left.")
@click.option("--offset-y", default="0", metavar="MM", help="Move the print down; negative moves it up.")
@click.option(
    "--format",
    "file_format",
    type=click.Choice(["pdf", "html", "zpl", "png", "svg"]),
    help="By default the file's extension, or else PDF.",
)
@click.option("--dpi", type=int, default=203, metavar="203|300", help="The printer's resolution, for ZPL and PNG.")
@click.option(
    "-o", "--output", required=True, type=click.Path(dir_okay=False, path_type=Path), help="The file to write."
)
def command(**options: Any) -> None:
    """Print QR labels, for every machine unless told otherwise."""
    with Worker() as worker:
        # Imported only now, so that the database's libraries load here while the PDF's load in the worker.
        from beltwise.cli.label_printing import LabelOptions, print_labels

        print_labels(worker, LabelOptions(**options))
