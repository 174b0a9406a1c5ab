import shutil
from pathlib import Path

import pytest

from beltwise import engineering
from beltwise.engineering import Family
from beltwise.plant.diagnosis.clues import Clue
from beltwise.plant.diagnosis.ranking import Evidence, rank_causes
from beltwise.plant.diagnosis.symptoms import load_symptoms
from beltwise.plant.seed_files import SeedError
from beltwise.resources import SEED

CAUSES = {cause.key: cause for symptom in load_symptoms().values() for cause in symptom.causes}


def test_every_family_has_symptoms_and_flat_belts_have_habasits_eleven():
    counts = {family: sum(family in each.families for each in load_symptoms().values()) for family in Family}
    assert min(counts.values()) >= 4
    assert counts[Family.FLAT] == 11


def test_every_cause_is_behind_some_symptom_and_every_clue_bears_on_some_cause():
    written = sum(path.read_text(encoding="utf-8").count("\nremedy = ") for path in SEED.glob("symptoms/causes/*.toml"))
    assert len(CAUSES) == written
    assert {clue for cause in CAUSES.values() for clue in cause.clues + cause.against} == set(Clue)


def test_every_finding_that_a_cause_names_is_one_that_the_engineering_gives():
    folder = Path(engineering.__file__).parent
    source = "".join(path.read_text(encoding="utf-8") for path in folder.rglob("*.py"))
    assert [code for cause in CAUSES.values() for code in cause.findings if f'"{code}"' not in source] == []


@pytest.mark.parametrize(
    ("table", "complaint"),
    [
        ('title = "Hums"\ncauses = ["v-ghosts"]', "no cause called v-ghosts"),
        ('title = "Hums"\ncauses = []', "at least one cause"),
        ('title = "Hums"\ncauses = ["v-oil", "v-oil"]', "none twice"),
        ('title = " "\ncauses = ["v-oil"]', "title"),
        ('title = "Hums"\ncolour = "red"\ncauses = ["v-oil"]', "colour"),
    ],
)
def test_a_broken_symptom_file_is_refused_by_name(tmp_path, table, complaint):
    shutil.copytree(SEED / "symptoms" / "causes", tmp_path / "causes")
    (tmp_path / "own.toml").write_text(f'families = ["v"]\n[symptoms.hum]\n{table}')
    with pytest.raises(SeedError, match=rf"(?s)own\.toml: .*{complaint}"):
        load_symptoms(tmp_path)


def order(**evidence):
    return [each.cause.key for each in rank_causes(load_symptoms()["v-slip"], Evidence(**evidence))]


def test_with_nothing_known_the_order_is_the_files():
    assert order() == [cause.key for cause in load_symptoms()["v-slip"].causes]


def test_a_measurement_outranks_a_memory_which_outranks_a_circumstance():
    clues = {clue: clue.label for clue in (Clue.GROOVES_WORN, Clue.NEVER_CHECKED)}
    assert order(clues=clues, fixed_last_time=frozenset({"v-oil"}))[:3] == ["v-worn-grooves", "v-oil", "v-slack"]


def test_evidence_against_a_cause_moves_it_last_but_never_drops_it():
    assert order(clues={Clue.READING_GOOD: Clue.READING_GOOD.label}) == [*order()[1:], "v-slack"]


def test_one_other_drive_is_not_a_pattern():
    assert order(found_elsewhere={"v-oil": 1}) == order()
    assert order(found_elsewhere={"v-oil": 2})[0] == "v-oil"
