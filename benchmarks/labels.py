"""How quickly labels print, how the cost grows, and what a long print job does to scans meanwhile."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pypdfium2
import zxingcpp

from beltwise.cli.application import create_app
from beltwise.demo import fill_bulk
from beltwise.plant import label_facts
from beltwise.plant.context import Database
from beltwise.plant.machine_list import MachineFilter, machines_query
from beltwise.printing.jobs import queue_labels, run_job
from beltwise.printing.labels import PrintSetup, find_sheet
from beltwise.printing.machine_labels import content_of
from beltwise.records.printings import PrintJob, PrintState
from beltwise.settings import Settings

BASE_URL = "http://192.168.1.20:8000"
BASELINES = Path(__file__).with_name("label_baselines.py")


def run_whole(*arguments, environment=None):
    """Seconds, and the most memory in MB that the process and its children held together."""
    started, peak = time.perf_counter(), 0
    process = psutil.Popen([sys.executable, *map(str, arguments)], env=environment, stdout=subprocess.DEVNULL)
    while True:
        with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
            if process.wait(0.05):
                raise SystemExit(f"{arguments[:3]} failed")
            return time.perf_counter() - started, peak / 1e6
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in [process, *process.children()]))


def plant_of(folder, machines):
    """A plant with just that many machines in use, and the environment that points a command at it."""
    database = Database(Settings(data_dir=folder / str(machines), database_url=None, base_url=BASE_URL))
    database.migrate()
    with database.open() as plant:
        # Some machines have two drives.
        fill_bulk(plant, int(machines * 1.3))
        with plant.writing():
            for machine in plant.all(machines_query(MachineFilter()).offset(machines)):
                machine.archived_at = plant.now
    # An installed Beltwise has its bytecode compiled, as the libraries here do.
    own = {name: value for name, value in os.environ.items() if not name.startswith(("BELTWISE_", "PYTHONDONTWRITE"))}
    return database, own | {"BELTWISE_DATA_DIR": str(database.environment.data_dir), "BELTWISE_BASE_URL": BASE_URL}


def print_all(environment, output):
    return min(run_whole("-m", "beltwise", "labels", "-o", output, environment=environment) for _run in range(3))


def scanned(pdf):
    pages = (page.render(203 / 72, grayscale=True).to_pil() for page in pypdfium2.PdfDocument(pdf.read_bytes()))
    return {code.text for page in pages for code in zxingcpp.read_barcodes(page, formats=zxingcpp.BarcodeFormat.QRCode)}


def beside_other_ways(folder):
    database, environment = plant_of(folder, 420)
    with database.open() as plant:
        facts = label_facts.facts_of(plant, label_facts.label_ids_for(plant, MachineFilter()))
        contents = [content_of(each, with_targets=True) for each in facts]
    database.engine.dispose()
    labels = [
        (
            each.address,
            [
                each.title,
                each.subtitle,
                *(words for line in each.lines for words in (line.text, line.detail)),
                each.footnote,
                each.warning,
                each.code,
            ],
        )
        for each in contents
    ]
    source, output = folder / "labels.json", folder / "labels.pdf"
    source.write_text(json.dumps(labels), encoding="utf-8")
    usual_s, bare_s, drawing_s = (
        min(run_whole(BASELINES, way, source, output, environment=environment) for _run in range(runs))[0]
        for way, runs in (("usual", 1), ("bare", 3), ("ours", 3))
    )
    command_s, _memory = print_all(environment, output)
    decoded = len(scanned(output) & {each.address for each in contents})
    for work, ours_s in (
        (f"`beltwise labels`, {len(contents)} labels read, assessed and logged; {decoded} decode", command_s),
        ("The same labels from ready text, as the other ways have them", drawing_s),
    ):
        yield f"{work}: {ours_s:.2f} s", f"a full-size PNG each: {usual_s:.1f} s", f"{usual_s / ours_s:.1f}× quicker"
    yield "The same", f"a bare PDF writer: {bare_s:.2f} s", f"{drawing_s / bare_s:.1f}× the time"


def scans_during_a_job(database):
    """Median and 95th percentile in ms, first idle and then while this server runs a job for the whole plant."""
    client = create_app(database).test_client()
    with database.open() as plant:
        label_ids = label_facts.label_ids_for(plant, MachineFilter())
        code = next(label_facts.facts_of(plant, label_ids[:1])).code
        job_id = queue_labels(plant, label_ids, PrintSetup(find_sheet("L7160")), with_targets=True).id

    def scan_ms():
        time.sleep(0.01)
        started = time.perf_counter()
        if client.get(f"/m/{code}").status_code != 200:
            raise SystemExit("The scan failed")
        return 1000 * (time.perf_counter() - started)

    idle, busy = [scan_ms() for _scan in range(120)][20:], []
    job = threading.Thread(target=run_job, args=(database, job_id))
    job.start()
    while job.is_alive():
        busy.append(scan_ms())
    with database.open() as plant:
        if plant.get(PrintJob, job_id).state is not PrintState.DONE:
            raise SystemExit("The print job failed")
    return [(statistics.median(times), statistics.quantiles(times, n=20)[-1]) for times in (idle, busy)]


def growth(folder):
    small, small_environment = plant_of(folder, 500)
    large, large_environment = plant_of(folder, 5000)
    small_s, small_mb = print_all(small_environment, folder / "labels.pdf")
    large_s, large_mb = print_all(large_environment, folder / "labels.pdf")
    yield (
        f"5,000 labels: {large_s:.1f} s, {large_mb:.0f} MB in both processes",
        f"500 labels: {small_s:.1f} s, {small_mb:.0f} MB",
        f"{large_s / small_s:.1f}× the time",
    )
    idle, busy = scans_during_a_job(large)
    yield (
        "A scan during a job of 5,000: {:.1f} ms, 95 % within {:.1f}".format(*busy),
        "an idle server: {:.1f} ms, 95 % within {:.1f}".format(*idle),
        f"{busy[0] / idle[0]:.1f}× the time",
    )
    for database in (small, large):
        database.engine.dispose()


def main():
    print("| Work | Beside | Ratio |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for part in (beside_other_ways, growth):
            for row in part(Path(folder)):
                print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main()
