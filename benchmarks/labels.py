"""How quickly labels print, how the cost grows, and what a long print job does to scans meanwhile."""

import itertools
import json
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

import pypdfium2
import zxingcpp

from beltwise.plant import accounts, label_facts
from beltwise.plant.access import Actor
from beltwise.plant.machine_list import MachineFilter
from beltwise.printing.jobs import queue_labels
from beltwise.printing.labels import LabelContent, PrintSetup, default_sheet
from beltwise.printing.machine_labels import content_of
from beltwise.records.printings import PrintState
from benchmarks.phones import Phone, idle_server
from benchmarks.plants import ADMIN, Folder, Plants
from benchmarks.timing import Cost, Row, at_most, run_python

TITLE = "Labels"
BASELINES = Path(__file__).with_name("label_baselines.py")
COMPARED, FEW, MANY = 420, 500, 5000
MOST_MB = 250
QUICK_SCAN_MS = 50


def _print_all(folder: Folder, runs: int) -> Cost:
    return min(folder.run("labels", "-o", folder.path / "labels.pdf") for _run in range(runs))


def _decoded(pdf: Path) -> set[str]:
    pages = (page.render(203 / 72, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(pdf.read_bytes()))
    return {code.text for page in pages for code in zxingcpp.read_barcodes(page, formats=zxingcpp.BarcodeFormat.QRCode)}


def _words(label: LabelContent) -> list[str]:
    lines = (words for line in label.lines for words in (line.text, line.detail))
    return [label.title, label.subtitle, *lines, label.footnote, label.warning, label.code]


def _beside_other_ways(folder: Folder) -> Iterator[Row]:
    with folder.open() as plant:
        facts = label_facts.facts_of(plant, label_facts.label_ids_for(plant, MachineFilter()))
        labels = [content_of(each, with_targets=True) for each in facts]
    source = folder.path / "labels.json"
    source.write_text(json.dumps([(each.address, _words(each)) for each in labels]), encoding="utf-8")
    usual_s, bare_s, drawing_s = (
        min(run_python(BASELINES, way, source, folder.path / "other.pdf").seconds for _run in range(runs))
        for way, runs in (("usual", 1), ("bare", 2), ("ours", 2))
    )
    command_s = _print_all(folder, runs=3).seconds
    decoded = len(_decoded(folder.path / "labels.pdf") & {each.address for each in labels})
    command = f"`beltwise labels`, {len(labels)} labels read, assessed, drawn and logged: {command_s:.2f} s"
    usual = f"a full-size PNG each: {usual_s:.1f} s"
    yield Row(command, usual, f"{usual_s / command_s:.1f}× quicker", "6×, aiming for 10×", usual_s >= 6 * command_s)
    yield Row("Its codes, decoded at 203 dpi", "", f"{decoded} of {len(labels)}", "all", decoded == len(labels))
    drawing = f"Drawing alone, from ready text as the other ways have it: {drawing_s:.2f} s"
    yield Row(drawing, usual, f"{usual_s / drawing_s:.1f}× quicker")
    yield Row(drawing, f"a bare PDF writer: {bare_s:.2f} s", f"{drawing_s / bare_s:.1f}× the time")


def _growth(few: Folder, many: Folder) -> Iterator[Row]:
    small, large = _print_all(few, runs=1), _print_all(many, runs=1)
    yield at_most(10, f"{MANY:,} labels: {large}", f"{FEW} labels: {small}", large.seconds / small.seconds)
    memory = f"{large.megabytes:.0f} MB"
    yield Row("Their memory, in both processes", "", memory, f"under {MOST_MB} MB", large.megabytes < MOST_MB)


def _scans_during_a_job(folder: Folder) -> Iterator[Row]:
    addresses = itertools.cycle(folder.scan_addresses())
    with idle_server(folder) as server, folder.open() as plant:
        phone, owner = Phone(server), Phone(server, ADMIN)

        def scan_ms() -> float:
            time.sleep(0.01)
            return phone.load_ms(next(addresses))

        idle_ms = statistics.median([scan_ms() for _scan in range(150)][50:])
        label_ids = label_facts.label_ids_for(plant, MachineFilter())
        plant.act_as(Actor.of(accounts.user_named(plant, ADMIN)))
        job = queue_labels(plant, label_ids, PrintSetup(default_sheet()), with_targets=True)
        owner.load_ms(f"/labels/jobs/{job.id}")  # Its page sets the server to work.
        busy, progress = [], set()
        while job.state in (PrintState.WAITING, PrintState.RUNNING):
            took_ms = scan_ms()
            plant.session.refresh(job)
            if job.state is PrintState.RUNNING:
                busy.append(took_ms)
                progress.add(job.percent)
    if job.state is not PrintState.DONE:
        raise RuntimeError("The print job failed")
    busy_ms, slow_ms = statistics.median(busy), statistics.quantiles(busy, n=20)[-1]
    yield Row(
        f"A scan while the server prints {MANY:,}: {busy_ms:.1f} ms, 95 % within {slow_ms:.0f} ms",
        f"an idle server: {idle_ms:.1f} ms",
        f"{busy_ms / idle_ms:.1f}×",
        f"within {QUICK_SCAN_MS} ms",
        busy_ms <= QUICK_SCAN_MS,
    )
    yield Row("That job's progress", "", f"{len(progress)} steps seen", "it moves", len(progress) > 2)


def rows(plants: Plants) -> Iterator[Row]:
    yield from _beside_other_ways(plants.of(COMPARED))
    yield from _growth(plants.of(FEW), plants.of(MANY))
    yield from _scans_during_a_job(plants.of(MANY))
