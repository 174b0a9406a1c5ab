"""The sheet that a fitter takes on a round."""

from beltwise.engineering.assessment import LOCK_OUT
from beltwise.plant import work_packs
from beltwise.plant.checks.advice import BELT_CONDITIONS, GROOVE_CONDITIONS, METHOD_NAMES
from beltwise.plant.context import Plant
from beltwise.plant.settings import base_url, phones_can_reach
from beltwise.printing.documents import Document, render_document
from beltwise.records.planning import WorkPack
from beltwise.words import _, shown_unit


def work_pack_document(plant: Plant, pack: WorkPack) -> Document:
    stops = work_packs.stops_of(plant, pack)
    return render_document(
        "print/work_pack.html",
        title=_("Work pack {number}", number=pack.id),
        pack=pack,
        printed_on=plant.today(),
        stops=stops,
        people=sorted({job.assignee for stop in stops for job in stop.jobs if job.assignee}),
        belts_to_take=work_packs.belts_to_take(stops),
        codes_work=phones_can_reach(base_url(plant)),
        lock_out=LOCK_OUT,
        belt_conditions=BELT_CONDITIONS.values(),
        groove_conditions=GROOVE_CONDITIONS.values(),
        method_names=METHOD_NAMES,
        shown_unit=shown_unit,
    )
