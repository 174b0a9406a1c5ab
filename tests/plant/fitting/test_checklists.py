import re
import shutil

import pytest

from beltwise.engineering import DriveSpec, Family
from beltwise.plant.fitting.checklists import load_checklists
from beltwise.plant.seed_files import SeedError
from beltwise.resources import SEED
from beltwise.words import Reader, Units, reading_as
from tests.support.fittings import FLAT, METAL, ROUND, TOOTHED, figures_in, guide_for
from tests.support.plants import add_drive

pytestmark = pytest.mark.sqlite_only
HEAD = 'title = "Own list"\nfamilies = ["v"]\nsource = "Us"\n'


def load(tmp_path, *steps):
    """A step is the name of a shared one, or TOML."""
    shutil.copytree(SEED / "checklists" / "shared", tmp_path / "shared")
    tables = [step if "=" in step else f'use = "{step}"' for step in steps]
    (tmp_path / "own.toml").write_text(HEAD + "".join(f"[[steps]]\n{table}\n" for table in tables))
    return load_checklists(tmp_path)["own"]


@pytest.mark.parametrize("family", Family)
@pytest.mark.parametrize("take_up", [True, False])
@pytest.mark.parametrize("two_steps", [True, False])
def test_every_kind_of_drive_has_a_checklist_for_new_belts(family, take_up, two_steps):
    spec = DriveSpec(take_up=take_up, two_steps=two_steps)
    assert any(each.suits(family, spec) and not each.same_belt for each in load_checklists().values())


def test_a_drive_that_needs_two_steps_is_not_offered_one():
    offered = [each.id for each in load_checklists().values() if each.suits(Family.FLAT, DriveSpec(two_steps=True))]
    assert offered == ["flat-two-steps", "flat-refit"]


def test_a_new_file_is_a_new_checklist(tmp_path):
    own = 'id = "oil"\ntitle = "Oil the rails"\ntext = "A little."\nfigures = [{ text = "Span {span_mm}" }]'
    assert [step.title for step in load(tmp_path, "lock-out", own, "guard").steps][1] == "Oil the rails"


@pytest.mark.parametrize(
    ("steps", "complaint"),
    [
        (["align", "lock-out", "guard"], "first step must be a lock-out"),
        (["lock-out", "guard", "align"], "last step must refit the guard"),
        (["lock-out", "tracking-run", "lock-out-again", "guard"], "tracking-run may not follow"),
        (["lock-out", "guard-for-run", "tracking-run", "after-run", "guard"], "after-run may not follow"),
        (["lock-out", "guard-for-run", "align", "guard"], "align may not follow"),
        (["lock-out", "align", "align", "guard"], "align appears twice"),
        (["lock-out", "polish", "guard"], "no shared step called polish"),
        (["lock-out", 'use = "align"\nwarnin = "Mind"', "guard"], "warnin"),
        (["lock-out", 'use = "align"\nfigures = [{ text = "{force_n}" }]', "guard"], "no figure called force_n"),
        (["lock-out", 'use = "align"\ntext = "Push {span_mm}"', "guard"], "placeholder outside"),
        (["lock-out", 'use = "align"\nasks = ["marks-after"]', "guard"], "needs an earlier step"),
        (["lock-out", "align", 'use = "guard"\nasks = ["reading"]'], "only a work step may"),
        (["lock-out", "id = ", "guard"], "Invalid value"),
    ],
)
def test_an_unsafe_or_broken_checklist_is_refused_by_name(tmp_path, steps, complaint):
    with pytest.raises(SeedError, match=rf"(?s)own\.toml: .*{complaint}"):
        load(tmp_path, *steps)


@pytest.mark.parametrize(
    ("values", "checklist", "step", "figure"),
    [
        ({}, "v-belts", "slacken", "Move the motor in by at least 32 mm"),
        ({}, "v-belts", "tension", "Deflect 8.9 mm, 32 to 48 N"),
        ({}, "v-belts", "tension", "Leave 51 mm of travel for later take-up."),
        ({}, "v-belts", "measure", "With a frequency meter: 51.5 to 63.1 Hz"),
        (FLAT, "flat-belt", "stretch", "Stretch 1000 mm marks to 1020 mm"),
        (FLAT | {"marks_mm": 750, "elongation_pct": 1.5}, "flat-belt", "stretch", "Stretch 750 mm marks to 761.3 mm"),
        (FLAT, "flat-two-steps", "first-stretch", "Stretch the 1000 mm marks to 1012 to 1014 mm"),
        (ROUND, "round-belt", "stretch", "Stretch 1000 mm marks to 1080 mm"),
        (ROUND, "round-belt", "cut", r"Cut 107(4\.[5-9]|5(\.[0-4])?) mm"),
        (ROUND | {"take_up": False}, "round-no-take-up", "cut", r"Cut 98(8\.[5-9]|9(\.[0-4])?) mm"),
        (FLAT | {"take_up": False}, "flat-no-take-up", "belt", r"Length: 29\d\d\.\d mm \(estimate\)"),
        # 6.9 N/mm² on 25 × 0.127 mm.
        (METAL, "metal-belt", "pre-tension", r".*21\.9.* N.*"),
    ],
)
def test_steps_hold_the_drives_own_figures(plant, values, checklist, step, figure):
    lines = figures_in(plant, add_drive(plant, **values), checklist, step)
    assert any(re.fullmatch(figure, line) for line in lines), lines


def test_figures_are_in_the_readers_units(plant, pump):
    with reading_as(Reader("en", Units.INCH_POUND)):
        assert figures_in(plant, pump, "v-belts", "tension")[0] == "Deflect 0.351 in, 7.2 to 10.8 lbf"


@pytest.mark.parametrize(
    ("values", "checklist", "step"),
    [
        ({"centres_mm": 4500}, "v-belts", "tension"),
        ({"driver_rpm": None}, "v-belts", "tension"),
        (FLAT | {"elongation_pct": None}, "flat-two-steps", "first-stretch"),
        (TOOTHED, "general", "tension"),
    ],
)
def test_a_withheld_target_is_said_to_be_missing_and_never_made_up(plant, values, checklist, step):
    guide = guide_for(plant, add_drive(plant, **values), checklist)
    first, *rest = guide.lines(guide.progress.step(step))
    assert not first.known
    assert not re.search(r"\d", str(first.words))
    assert not any(line.main for line in rest)
