"""Carries out `beltwise labels`."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import click
from sqlmodel import select

from beltwise.cli.database import open_plant
from beltwise.plant import label_facts, labels, printings, validate
from beltwise.plant.context import Plant
from beltwise.plant.machine_list import MachineFilter
from beltwise.printing.custom_sheets import check_scannable, own_sheets
from beltwise.printing.labels import (
    LabelFile,
    LabelFormat,
    PrintSetup,
    default_sheet,
    find_sheet,
    make_calibration_page,
    make_labels,
)
from beltwise.printing.labels.output import rehearse
from beltwise.printing.machine_labels import LabelRun, address_warning
from beltwise.printing.support import pango_advice
from beltwise.printing.worker import Progress, Worker, no_progress
from beltwise.records.register import Area, Site
from beltwise.words import InputError, RefusalError, Text, _, ngettext, parse_quantity


@dataclass(frozen=True)
class LabelOptions:
    sheet: str | None
    tags: tuple[str, ...]
    site: str | None
    area: str | None
    out_of_date: bool
    blank: int | None
    calibration: bool
    start_cell: int
    target: bool
    offset_x: str
    offset_y: str
    file_format: str | None
    dpi: int
    output: Path

    def __post_init__(self) -> None:
        choices = (self.tags, self.site or self.area, self.out_of_date, self.blank is not None, self.calibration)
        if sum(map(bool, choices)) > 1:
            raise click.UsageError(
                _("Give only one of --tag, --site or --area, --out-of-date, --blank and --calibration.")
            )
        if not self.output.parent.is_dir():
            raise InputError("output", Text("There is no folder {folder}.", folder=self.output.parent))

    def setup(self, plant: Plant) -> PrintSetup:
        name = self.file_format or self.output.suffix.lower().lstrip(".")
        return PrintSetup(
            default_sheet() if self.sheet is None else find_sheet(self.sheet, own_sheets(plant)),
            LabelFormat(name) if name in tuple(LabelFormat) else LabelFormat.PDF,
            self.start_cell,
            parse_quantity(self.offset_x, "mm", "offset_x_mm"),
            parse_quantity(self.offset_y, "mm", "offset_y_mm"),
            self.dpi,
        )


def _filters(plant: Plant, site: str | None, area: str | None) -> list[MachineFilter]:
    """Several sites can each have an area of the same name."""
    site_id = plant.first(select(Site.id).where(Site.name_key == validate.key_of(site))) if site else None
    if site and site_id is None:
        raise InputError("site", Text("There is no site called “{name}”.", name=site))
    area_ids = plant.all(select(Area.id).where(Area.name_key == validate.key_of(area))) if area else [None]
    if not area_ids:
        raise InputError("area", Text("There is no area called “{name}”.", name=area))
    return [MachineFilter(site_id=site_id, area_id=area_id) for area_id in area_ids]


def _chosen(plant: Plant, options: LabelOptions, setup: PrintSetup) -> list[int]:
    if options.blank is not None:
        validate.within("blank", options.blank, 1, labels.MOST_BLANK_LABELS)
        setup.check_count(options.blank)
        return [label.id for label in labels.add_blank_labels(plant, options.blank)]
    if options.out_of_date:
        return printings.out_of_date_ids(plant)
    if options.tags:
        from beltwise.plant import machines  # It brings the whole schedule with it.

        return [label_facts.label_id_of(plant, machines.machine_tagged(plant, tag)) for tag in options.tags]
    filters = _filters(plant, options.site, options.area)
    return [label_id for wanted in filters for label_id in label_facts.label_ids_for(plant, wanted)]


@contextmanager
def _progress_bar(description: str, total: int) -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield no_progress
        return
    import rich.console
    import rich.progress

    with rich.progress.Progress(console=rich.console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task(description, total=total)
        yield lambda done: bar.update(task, completed=done)


def _warn(message: object) -> None:
    click.echo(_("Warning: {message}", message=message), err=True)


def _save(file: LabelFile, setup: PrintSetup, output: Path) -> Path:
    """Where Pango is missing, a page for the browser is saved in place of the PDF."""
    path = output if file.format is setup.format else output.with_name(f"{output.name}.html")
    try:
        path.write_bytes(file.data)
    except OSError as fault:
        raise InputError("output", f"{path}: {fault.strerror}") from fault
    return path


def _report(saved: Path, output: Path, success: str) -> None:
    if saved != output:
        meanwhile = _("Meanwhile, open {page} in a browser and print it.", page=saved)
        raise RefusalError(f"{pango_advice()}\n{meanwhile}")
    click.echo(success)


def print_labels(worker: Worker, options: LabelOptions) -> None:
    with open_plant() as plant:
        setup = options.setup(plant)
        if options.calibration:
            saved = _save(worker.run(make_calibration_page, setup), setup, options.output)
            _report(saved, options.output, _("Wrote the calibration page to {file}.", file=options.output))
            return
        check_scannable(plant, setup.sheet)
        worker.prepare(rehearse, labels.address_of(plant, ""), setup)
        label_ids = _chosen(plant, options, setup)
        if options.out_of_date and not label_ids:
            click.echo(_("Every printed label is up to date."))
            return
        setup.check_count(len(label_ids))
        if warning := address_warning(plant):
            _warn(warning)
        with _progress_bar(_("Reading the machines"), len(label_ids)) as progress:
            run = LabelRun.gather(plant, label_ids, options.target, progress)
        with _progress_bar(_("Drawing the labels"), len(label_ids)) as worker.on_progress:
            file = worker.run(make_labels, run.contents, setup)
        saved = _save(file, setup, options.output)
        printings.log_printing(plant, run.carried(file))
    for message in run.warnings(file):
        _warn(message)
    success = ngettext("Wrote {count} label to {file}.", "Wrote {count} labels to {file}.", len(label_ids), file=saved)
    _report(saved, options.output, success)
