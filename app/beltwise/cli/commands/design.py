"""`beltwise design`: find drives for a job. It needs no database."""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from beltwise.cli.assessment_text import finding_text, item
from beltwise.cli.flags import input_flags, read_flags
from beltwise.engineering import DriveSpec
from beltwise.engineering.assessment import LOCK_OUT
from beltwise.engineering.designer.brief import Brief
from beltwise.engineering.designer.outcome import Outcome
from beltwise.engineering.inputs import clean_values
from beltwise.words import InputError, Text, _


@input_flags(Brief)
@click.command("design")
@click.option(
    "--like", type=click.Path(dir_okay=False, path_type=Path), help="Start from this drive: the output of calc --json."
)
@click.option("--top", type=click.IntRange(1, 50), default=6, show_default=True, help="How many choices to show.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with unrounded metric values.")
def command(like: Path | None, top: int, as_json: bool, **typed: Any) -> None:
    """Find belts and pulleys for a power, two speeds and the room available.

    When nothing fits, it says which limit stood in the way; that is an answer, and the exit status is 0.

    \b
    beltwise design --power 10hp --service-factor 1.2 --rpm 1160 --driven-rpm 600 --centres 450
    """
    from beltwise.engineering.designer.search import design  # `beltwise --help` should not wait for numpy.

    present = _read_drive(like) if like else None
    brief = replace(Brief.like(present) if present else Brief(), **clean_values(Brief, read_flags(Brief, typed)))
    outcome = design(brief, present, top)
    click.echo(json.dumps(outcome.to_dict(), indent=2) if as_json else "\n".join(_lines(outcome)))


def _read_drive(path: Path) -> DriveSpec:
    try:
        inputs = dict(json.loads(path.read_bytes())["inputs"])
    except (ValueError, KeyError, TypeError, RecursionError) as fault:
        raise InputError("like", Text("That file is not the output of calc --json.")) from fault
    return DriveSpec.from_dict(inputs)


def _lines(outcome: Outcome) -> Iterator[str]:
    if outcome.as_it_is:
        yield _("The drive as it is, under this duty")
        yield from (item(f"{label}: {figure}") for label, figure in outcome.present_figures)
        yield from (
            map(finding_text, outcome.as_it_is.findings) if outcome.as_it_is.findings else [item(_("No findings."))]
        )
        yield ""
    if not outcome.choices:
        yield str(outcome.verdict)
        yield from (item(f"{each.cause} {each.remedy}", "  - ") for each in outcome.obstacles)
        return
    for rank, choice in enumerate(outcome.choices, start=1):
        yield _("Choice {rank}: {title}", rank=rank, title=choice.title)
        if choice.assessment.target:
            yield item(choice.assessment.target.headline, "   ")
        width = max(len(str(label)) for label, _figure in choice.figures)
        yield from (f"   {label!s:<{width}}  {figure}" for label, figure in choice.figures)
        yield from (item(remark, "   - ") for remark in choice.remarks)
        yield ""
    if outcome.caution:
        yield str(outcome.caution)
    yield str(LOCK_OUT)
