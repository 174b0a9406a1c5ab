"""The symptoms and causes that Beltwise ships with, and the files that hold them."""

from functools import cache
from pathlib import Path
from typing import Any

from pydantic import Field

from beltwise.engineering.belt import Family
from beltwise.plant.diagnosis.clues import Clue
from beltwise.plant.seed_files import Key, SeedModel, Wording, reading_toml
from beltwise.resources import SEED


class Cause(SeedModel):
    """Something that can be wrong. `findings` and `clues` make it likelier; `against` makes it less likely."""

    key: Key
    title: Wording
    check: Wording
    remedy: Wording
    source: str
    findings: tuple[Key, ...] = ()
    clues: tuple[Clue, ...] = ()
    against: tuple[Clue, ...] = ()

    @property
    def is_about_tension(self) -> bool:
        """Whether checking it takes the drive's target."""
        return any(clue in (Clue.READING_SLACK, Clue.READING_TIGHT, Clue.NOT_RETENSIONED) for clue in self.clues)


class Symptom(SeedModel):
    """Something that a fitter sees or hears, with its causes in the order to try when nothing else is known."""

    key: Key
    title: Wording
    hint: str = ""
    families: tuple[Family, ...] = Field(min_length=1)
    causes: tuple[Cause, ...]

    def cause(self, key: str) -> Cause | None:
        return next((cause for cause in self.causes if cause.key == key), None)


def _add(known: dict[str, Any], entry: Cause | Symptom) -> None:
    if entry.key in known:
        raise ValueError(f"{entry.key} is defined twice")
    known[entry.key] = entry


def _load_causes(folder: Path) -> dict[str, Cause]:
    causes: dict[str, Cause] = {}
    for path in sorted(folder.glob("*.toml")):
        with reading_toml(path) as tables:
            for key, table in tables.items():
                _add(causes, Cause.model_validate({**table, "key": key}))
    return causes


def _causes_named(keys: list[str], causes: dict[str, Cause], symptom_key: str) -> list[Cause]:
    if unknown := [key for key in keys if key not in causes]:
        raise ValueError(f"{symptom_key}: there is no cause called {unknown[0]}")
    if not keys or len(set(keys)) < len(keys):
        raise ValueError(f"{symptom_key} must list at least one cause, and none twice")
    return [causes[key] for key in keys]


@cache
def load_symptoms(folder: Path = SEED / "symptoms") -> dict[str, Symptom]:
    """Every symptom in the folder by its key, in the order written."""
    causes = _load_causes(folder / "causes")
    symptoms: dict[str, Symptom] = {}
    for path in sorted(folder.glob("*.toml")):
        with reading_toml(path) as tables:
            if set(tables) != {"families", "symptoms"}:
                raise ValueError("the file must hold families and symptoms, and nothing else")
            for key, table in tables["symptoms"].items():
                listed = _causes_named(table.get("causes", []), causes, key)
                fields = {**table, "key": key, "families": tables["families"], "causes": listed}
                _add(symptoms, Symptom.model_validate(fields))
    return symptoms
