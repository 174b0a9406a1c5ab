"""`beltwise design`: find drives for a job. It opens the database only for --tag and --own-belts."""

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
from beltwise.engineering.own_belt import OwnBelt
from beltwise.words import InputError, Text, _


@input_flags(Brief)
@click.command("design")
@click.option(
    "--like", type=click.Path(dir_okay=False, path_type=Path), help="Start from this drive: the output of calc --json."
)
@click.option("--tag", help="Start from the drive of this machine in the plant's register.")
@click.option("--drive", "drive_name", metavar="NAME", help="Which of that machine's drives, if it has several.")
@click.option("--own-belts", "with_own", is_flag=True, help="Search the plant's own catalogue too, as --tag does.")
@click.option("--top", type=click.IntRange(1, 50), default=6, show_default=True, help="How many choices to show.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with unrounded metric values.")
def command(
    like: Path | None, tag: str | None, drive_name: str | None, with_own: bool, top: int, as_json: bool, **typed: Any
) -> None:
    """Find belts and pulleys for a power, two speeds and the room available.

    When nothing fits, it says which limit stood in the way; that is an answer, and the exit status is 0.

    \b
    beltwise design --power 10hp --service-factor 1.2 --rpm 1160 --driven-rpm 600 --centres 450
    beltwise design --tag P-101 --power 11
    """
    from beltwise.engineering.designer.search import design  # `beltwise --help` should not wait for numpy.

    if like and tag:
        raise InputError("like", Text("Start from a file or from a tag, not both."))
    if drive_name and not tag:
        raise InputError("tag", Text("Give the tag of the machine that has this drive."))
    registered, own = _read_plant(tag, drive_name) if tag or with_own else (None, [])
    present = _read_drive(like) if like else registered
    brief = replace(Brief.like(present) if present else Brief(), **clean_values(Brief, read_flags(Brief, typed)))
    outcome = design(brief, present, top, own)
    click.echo(json.dumps(outcome.to_dict(), indent=2) if as_json else "\n".join(_lines(outcome)))


def _read_plant(tag: str | None, drive_name: str | None) -> tuple[DriveSpec | None, list[OwnBelt]]:
    # Imported here, so that a design from nothing does not wait for the database's libraries.
    from beltwise.cli.database import open_plant
    from beltwise.plant import machines, specs
    from beltwise.plant.catalogue.figures import own_belts, with_catalogue

    with open_plant() as plant:
        if tag is None:
            return None, own_belts(plant)
        drives = [each for each in machines.machine_tagged(plant, tag).drives if each.archived_at is None]
        named = [each for each in drives if drive_name is None or each.name.casefold() == drive_name.casefold()]
        if not drives:
            raise InputError("tag", Text("{tag} has no drive to start from.", tag=tag))
        if len(named) != 1:
            names = ", ".join(each.name for each in drives)
            raise InputError("drive", Text("Name one of this machine's drives: {names}.", names=names))
        return with_catalogue(plant, specs.as_fitted(plant, named[0])), own_belts(plant)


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
