"""Rank what a family's search found, and offer only what passes the same audit as any other drive."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from beltwise.engineering.assessment import Assessment, Severity
from beltwise.engineering.assessor import assess
from beltwise.engineering.belt import Family
from beltwise.engineering.designer.brief import Brief, checked
from beltwise.engineering.designer.flat_belts import search_flat_belts
from beltwise.engineering.designer.metal_belts import search_metal_belts
from beltwise.engineering.designer.outcome import Candidate, Choice, Miss, Obstacle, Outcome
from beltwise.engineering.designer.pairs import Search
from beltwise.engineering.designer.round_belts import search_round_belts
from beltwise.engineering.designer.v_belts import search_v_belts
from beltwise.engineering.own_belt import OwnBelt
from beltwise.engineering.spec import DriveSpec
from beltwise.words import InputError, Text

CHOICES = 6
PER_EARLIER_OF_ITS_KIND = 0.3
_NO_DUTY = Text("The driven machine is not given, so the lightest duty is assumed. Give the duty before you order.")
_OWN_BELT = Text("From the plant's own catalogue.")
_SEARCHES = {
    Family.V: search_v_belts,
    Family.FLAT: search_flat_belts,
    Family.ROUND: search_round_belts,
    Family.METAL: search_metal_belts,
}


def design(
    brief: Brief, present: DriveSpec | None = None, count: int = CHOICES, own: Iterable[OwnBelt] = ()
) -> Outcome:
    """The best drives for a brief. Given the `present` drive, those that keep its pulleys rank higher.

    The plant's `own` belts are searched beside the makers' lists.

    >>> pulleys = {"driver_pulley_mm": 137, "driven_pulley_mm": 265, "centres_mm": 450}
    >>> pump = Brief(power_kw=7.46, service_factor=1.2, driver_rpm=1160, **pulleys)
    >>> str(design(pump).choices[0].title)
    '4 × B59'
    """
    brief = checked(brief)
    search = Search(brief, present, own=tuple(own))
    outcome = _rank(search, count)
    if not outcome.choices:
        outcome = _rank(replace(search, any_size=True), count)
    caution = None if brief.service_factor or brief.load else _NO_DUTY
    return replace(outcome, caution=caution, as_it_is=_under_new_duty(present, brief) if present else None)


def _under_new_duty(present: DriveSpec, brief: Brief) -> Assessment:
    # A rating typed from a catalogue holds only at the speed that it was looked up for.
    rating_kw = present.rating_kw if brief.driver_rpm == present.driver_rpm else None
    return assess(replace(present, rating_kw=rating_kw, **brief.duty()))


def _rank(search: Search, count: int) -> Outcome:
    haul = _SEARCHES[Family(search.brief.family)](search)
    choices: list[Choice] = []
    oversized: list[Choice] = []
    rejected: list[Miss] = []
    for candidate in _mixed(haul.candidates):
        audited = _audit(search, candidate)
        if isinstance(audited, Miss):
            rejected.append(audited)
        elif any(finding.code == "over-belted" for finding in audited.assessment.findings):
            oversized.append(audited)
        else:
            choices.append(audited)
        if len(choices) == count:
            break
    # For a tiny load even the lightest belt is more than enough, and that is no reason to offer nothing.
    if choices or oversized:
        return Outcome(tuple(choices or oversized[:count]))
    return _explain(rejected or haul.misses)


def _mixed(candidates: list[Candidate]) -> list[Candidate]:
    """Best first, but each further drive of one kind drops a little, so that the list shows real alternatives."""
    seen: Counter[str] = Counter()
    ranked = []
    for candidate in sorted(candidates, key=lambda each: each.score):
        ranked.append((candidate.score + PER_EARLIER_OF_ITS_KIND * seen[candidate.kind], candidate))
        seen[candidate.kind] += 1
    return [candidate for _, candidate in sorted(ranked, key=lambda each: each[0])]


def _audit(search: Search, candidate: Candidate) -> Choice | Miss:
    brief = search.brief
    try:
        assessment = assess(candidate.spec)
    except InputError as refusal:
        cause = Text("The drive would be out of range: {reason}", reason=refusal.message)
        return Miss((Obstacle("out-of-range", cause, Text("Check the pulleys and the centres.")),))
    failed = [each for each in assessment.findings if each.severity is not Severity.INFO]
    if failed:
        return Miss(tuple(Obstacle(each.code, each.cause, each.remedy) for each in failed))
    error_pct = 100 * (assessment.values["driven_rpm"] / brief.driven_rpm - 1) if brief.driven_rpm else None
    figures = search.figures_of(candidate.spec.belt or "")
    lent = tuple(name for name, value in figures.items() if getattr(candidate.spec, name) == value)
    return Choice(candidate.spec, assessment, error_pct, ((_OWN_BELT,) if figures else ()) + candidate.notes, lent)


def _explain(misses: list[Miss]) -> Outcome:
    """Each limit that alone stops some drive, nearest first; failing that, all that stop the nearest drive."""
    misses = sorted(misses, key=lambda miss: (len(miss.obstacles), miss.excess))
    alone: dict[str, Obstacle] = {}
    for miss in misses:
        if len(miss.obstacles) == 1:
            alone.setdefault(miss.obstacles[0].code, miss.obstacles[0])
    return Outcome((), tuple(alone.values())) if alone else Outcome((), misses[0].obstacles, together=True)
