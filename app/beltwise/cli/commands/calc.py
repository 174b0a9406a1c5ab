"""`beltwise calc`: assess one drive. It needs no database."""

import json
from typing import Any

import click

from beltwise.cli.assessment_text import assessment_lines
from beltwise.cli.flags import input_flags, read_flags
from beltwise.engineering import DriveSpec, assess
from beltwise.words import InputError, Text


@input_flags(DriveSpec)
@click.command("calc")
@click.option("--formulas", is_flag=True, help="Show the formula under each line of working.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with unrounded metric values.")
def command(formulas: bool, as_json: bool, **typed: Any) -> None:
    """Work out a drive's tension target, loads and findings.

    Bare numbers are mm and kW; 7.4in, 10hp and 200W work too. A finding is not an error: the exit status is 0.

    \b
    beltwise calc --belt B59 --belts 4 --driver-pulley 137 --driven-pulley 265 --centres 450 --rpm 1160
    """
    spec = DriveSpec.from_dict(read_flags(DriveSpec, typed))
    if not spec.known():
        raise InputError("belt", Text("Give at least the belt's code, such as --belt B59. --help lists the rest."))
    assessment = assess(spec)
    if as_json:
        click.echo(json.dumps(assessment.to_dict() | {"inputs": spec.to_dict()}, indent=2))
    else:
        click.echo("\n".join(assessment_lines(assessment, formulas=formulas)))
