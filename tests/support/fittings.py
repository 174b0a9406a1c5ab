"""Drives of each family, and a way to work through a checklist."""

from beltwise.engineering import Measure
from beltwise.plant import stores
from beltwise.plant.fitting import actions
from beltwise.plant.fitting.answers import Answers
from beltwise.plant.fitting.checklists import StepKind, load_checklists
from beltwise.plant.fitting.guide import Guide
from beltwise.plant.fitting.history import open_fitting
from beltwise.plant.stock.lots import LotDetails, receive
from beltwise.records.checks import GrooveCondition
from beltwise.records.register import Drive, RemovalReason

_ONE = {"belts": 1, "driver_rpm": 1450}
# Habasit's and Polycord's worked examples: 1000 mm marks go to 1020 mm; cut 1075 mm, or 989 mm with no take-up.
FLAT = _ONE | {"belt": "S-250H", "driver_pulley_mm": 200, "driven_pulley_mm": 400, "centres_mm": 1000}
FLAT |= {"width_mm": 50, "elongation_pct": 2}
ROUND = _ONE | {"belt": "R-7", "driver_pulley_mm": 70, "driven_pulley_mm": 270, "centres_mm": 250, "power_kw": 0.2}
METAL = _ONE | {"belt": "metal", "driver_pulley_mm": 100, "driven_pulley_mm": 100, "centres_mm": 600, "power_kw": 0.05}
METAL |= {"width_mm": 25, "thickness_mm": 0.127, "alloy": "301 full hard"}
TOOTHED = _ONE | {"belt": "8M-1200-30", "driver_pulley_mm": 76.4, "driven_pulley_mm": 152.8, "centres_mm": 418.3}

SOUND = Answers(reason=RemovalReason.WORN, groove_condition=GrooveCondition.GOOD, offset_mm=1, offset_over_mm=450)
PUMP_SET = SOUND.updated(maker="Dunlop", modules=(50, 50, 51, 49), method=Measure.FORCE, as_left=(46, 47, 48, 47))
FLAT_BELT = SOUND.updated(marks_mm=1000, method=Measure.MARKS, as_left=(1020,))


def work_through(plant, drive, checklist_id, answers=SOUND, *, until=None, at=None):
    """Saves each step that is still to do, stopping before the one called `until`."""
    drive = plant.get(Drive, drive.id)
    fitting = open_fitting(plant, drive.id)
    done = {entry.step_id for entry in fitting.entries} if fitting else set()
    for step in load_checklists()[checklist_id].steps:
        if step.id == until:
            break
        if step.id not in done:
            locked_out = step.kind is StepKind.LOCK_OUT
            fitting = actions.save_step(plant, drive, checklist_id, step.id, answers, locked_out=locked_out, at=at)
    return fitting


def guide_for(plant, drive, checklist_id):
    return Guide.of(plant, drive, actions.progress_on(drive, open_fitting(plant, drive.id), checklist_id))


def figures_in(plant, drive, checklist_id, step_id):
    guide = guide_for(plant, drive, checklist_id)
    return [str(line.words) for line in guide.lines(guide.progress.step(step_id))]


def results_in(plant, drive, checklist_id, step_id):
    guide = guide_for(plant, drive, checklist_id)
    return [(result.tone, str(result.words)) for result in guide.results(guide.progress.step(step_id))]


def stock_pump_belts(plant, modules=(49, 50, 50, 51)):
    """Puts one set for the pump on the shelf."""
    shelf = stores.bin_named(plant, stores.store_named(plant, "Main store"), "A1")
    receive(plant, LotDetails("B59", "Dunlop"), shelf, 4, modules=modules)
