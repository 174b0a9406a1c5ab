"""`beltwise identify`: the likely code of a V-belt whose print has worn off."""

import json
from typing import Any

import click

from beltwise.cli.flags import input_flags, read_flags
from beltwise.engineering.v.identify import NO_MATCH, WornBelt, identify


@input_flags(WornBelt)
@click.command("identify")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with unrounded metric values.")
def command(as_json: bool, **typed: Any) -> None:
    """List the likely codes of a worn V-belt, likeliest first.

    \b
    beltwise identify --top-width 16.5 --height 11 --driver-pulley 137 --driven-pulley 265 --centres 450
    """
    matches = identify(WornBelt(**read_flags(WornBelt, typed)))
    if as_json:
        rows = [
            {"belt": each.belt.code, "longer_by_mm": each.longer_by_mm, "centres_mm": each.own_centres_mm}
            for each in matches
        ]
        click.echo(json.dumps(rows, indent=2))
    else:
        click.echo("\n".join(f"{each.belt.code:<10} {each.summary}" for each in matches) or str(NO_MATCH))
