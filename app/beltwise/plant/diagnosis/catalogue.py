"""The symptoms that this plant knows: the built-in ones, with what its admins have added."""

from collections import defaultdict
from collections.abc import Sequence

from sqlmodel import col, select

from beltwise.engineering import Family
from beltwise.plant import validate
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant, action, expect_version
from beltwise.plant.diagnosis.clues import Clue
from beltwise.plant.diagnosis.symptoms import Cause, Symptom, load_symptoms
from beltwise.records.diagnosis import OwnCause, OwnSymptom
from beltwise.words import InputError, NotFoundError, Text

OWN_SOURCE = Text("This plant's own advice")
ADVICE_LENGTH = 1000


def _as_cause(own: OwnCause) -> Cause:
    return Cause(
        key=own.key,
        title=own.title,
        check=own.how_to_check,
        remedy=own.remedy,
        source=OWN_SOURCE.message,
        clues=(Clue(own.clue),) if own.clue else (),
    )


def _as_symptom(own: OwnSymptom) -> Symptom:
    families = tuple(Family(name) for name in own.families)
    return Symptom(key=own.key, title=own.title, hint=own.hint, families=families, causes=())


def _with_own_causes(symptom: Symptom, own: Sequence[OwnCause]) -> Symptom:
    first = [_as_cause(cause) for cause in own if cause.try_first]
    last = [_as_cause(cause) for cause in own if not cause.try_first]
    return symptom.model_copy(update={"causes": (*first, *symptom.causes, *last)})


def own_symptoms(plant: Plant) -> list[OwnSymptom]:
    return plant.all(select(OwnSymptom).order_by(col(OwnSymptom.id)))


def own_causes(plant: Plant) -> dict[str, list[OwnCause]]:
    """The plant's own causes, archived ones too, by the key of their symptom."""
    by_symptom = defaultdict(list)
    for cause in plant.all(select(OwnCause).order_by(col(OwnCause.id))):
        by_symptom[cause.symptom_key].append(cause)
    return by_symptom


def all_symptoms(plant: Plant, *, with_archived: bool = False) -> dict[str, Symptom]:
    """Every symptom by its key, in two queries."""
    own = [_as_symptom(each) for each in own_symptoms(plant) if with_archived or each.archived_at is None]
    added = own_causes(plant)
    return {
        symptom.key: _with_own_causes(symptom, [cause for cause in added[symptom.key] if cause.archived_at is None])
        for symptom in (*load_symptoms().values(), *own)
    }


def symptoms_for(plant: Plant, family: str | None) -> list[Symptom]:
    return [symptom for symptom in all_symptoms(plant).values() if family in symptom.families]


def get_symptom(plant: Plant, key: str) -> Symptom:
    """An archived symptom is still found, so that a diagnosis of it can be closed."""
    symptom = all_symptoms(plant, with_archived=True).get(key)
    if symptom is None:
        raise NotFoundError(Text("There is no such symptom."))
    return symptom


@action(ADMINS)
def save_symptom(
    plant: Plant,
    own: OwnSymptom | None,
    *,
    title: str,
    families: Sequence[str],
    hint: str = "",
    archived: bool = False,
    version: int | None = None,
) -> OwnSymptom:
    """Adds a symptom of the plant's own, or changes `own`."""
    title = validate.line("title", title, required=True)
    if not families or not set(families) <= set(Family):
        raise InputError("families", Text("Choose at least one kind of belt."))
    for other in all_symptoms(plant).values():
        same = validate.key_of(other.title) == validate.key_of(title) and set(other.families) & set(families)
        if same and (own is None or other.key != own.key):
            raise InputError("title", Text("There is already a symptom with this name. Add your causes to that one."))
    own = own or OwnSymptom(title=title)
    expect_version(own, version)
    own.title, own.hint, own.families = title, validate.line("hint", hint), list(dict.fromkeys(families))
    own.archived_at = (own.archived_at or plant.now) if archived else None
    return plant.add(own)


@action(ADMINS)
def save_cause(
    plant: Plant,
    symptom_key: str,
    own: OwnCause | None,
    *,
    title: str,
    how_to_check: str,
    remedy: str,
    clue: str | None = None,
    try_first: bool = False,
    archived: bool = False,
    version: int | None = None,
) -> OwnCause:
    """Adds a cause to any symptom, or changes `own`."""
    symptom = get_symptom(plant, symptom_key)
    if clue and clue not in set(Clue):
        raise InputError("clue", Text("Choose one from the list."))
    own = own or OwnCause(symptom_key=symptom.key, title="", how_to_check="", remedy="")
    expect_version(own, version)
    own.title = validate.line("title", title, required=True)
    own.how_to_check = validate.note("how_to_check", how_to_check, longest=ADVICE_LENGTH, required=True)
    own.remedy = validate.note("remedy", remedy, longest=ADVICE_LENGTH, required=True)
    own.clue, own.try_first = clue or None, try_first
    own.archived_at = (own.archived_at or plant.now) if archived else None
    return plant.add(own)
