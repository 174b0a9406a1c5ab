"""Choose the oldest belts on the shelf that make a matched set, or say what is lacking.

A set has one maker, is all new or all used, and its modules lie within the spread that the belt's
length allows (Dunlop, *Correas de transmisión industrial*, on forming sets and replacing belts).
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class Pile:
    """Identical belts lying in one place. `key` is the caller's name for them."""

    key: int
    quantity: int
    dated: date
    maker: str | None = None
    module: int | None = None
    used: bool = False


@dataclass(frozen=True)
class SetRule:
    """How many belts run together, and how far their modules may differ (None: no limit)."""

    belts: int
    module_spread: int | None = None

    @property
    def needs_modules(self) -> bool:
        return self.belts > 1 and self.module_spread is not None


@dataclass(frozen=True)
class Take:
    pile: Pile
    quantity: int


@dataclass(frozen=True)
class PickedSet:
    """`confirmed` is False where a maker or module was never recorded, so the print must be read."""

    takes: tuple[Take, ...]
    confirmed: bool

    @property
    def used(self) -> bool:
        return self.takes[0].pile.used


@dataclass(frozen=True)
class Shortfall:
    """The new belts to get, of this maker and module range, to finish the nearest part set."""

    missing: int
    maker: str | None = None
    modules: tuple[int, int] | None = None


def pick_set(piles: Iterable[Pile], rule: SetRule) -> PickedSet | None:
    """Return the best set: new before used, confirmed before unconfirmed, then the oldest.

    Of two sets, the older is the one whose oldest belt is older, then its second oldest, and so on.

    >>> old, odd = Pile(1, 1, date(2021, 1, 1), "Dunlop", 49), Pile(2, 1, date(2020, 1, 1), "Dunlop", 53)
    >>> fresh = Pile(3, 5, date(2024, 1, 1), "Dunlop", 50)
    >>> [(take.pile.key, take.quantity) for take in pick_set([old, odd, fresh], SetRule(3, 2)).takes]
    [(1, 1), (3, 2)]
    """
    sets = [
        _oldest_set(pool, rule)
        for group in _compatible_groups(piles, rule)
        for pool in (group, [pile for pile in group if _is_described(pile, rule)])
        if sum(pile.quantity for pile in pool) >= rule.belts
    ]
    return min(sets, key=_rank, default=None)


def take_oldest(piles: Iterable[Pile], quantity: int) -> tuple[Take, ...]:
    """Take up to `quantity`, first in, first out, with no regard to matching."""
    takes = []
    for pile in sorted(piles, key=lambda pile: (pile.dated, pile.key)):
        if (taken := min(quantity, pile.quantity)) > 0:
            takes.append(Take(pile, taken))
            quantity -= taken
    return tuple(takes)


def find_shortfall(piles: Iterable[Pile], rule: SetRule) -> Shortfall | None:
    """Say what would complete a set of new belts; None where there is one already.

    Any belts inside the stated module range will do, whichever way they fall within it.
    """
    groups = _compatible_groups((pile for pile in piles if not pile.used), rule)
    nearest = max(groups, key=_nearness, default=[])
    missing = rule.belts - sum(pile.quantity for pile in nearest)
    if missing <= 0:
        return None
    maker = nearest[0].maker if nearest else None
    modules = [pile.module for pile in nearest if pile.module is not None]
    if not modules or rule.module_spread is None:
        return Shortfall(missing, maker)
    lowest, highest = max(modules) - rule.module_spread, min(modules) + rule.module_spread
    if missing > 1:
        # The newcomers must match each other too, so the range is no wider than the spread.
        lowest = (lowest + min(modules)) // 2
        highest = lowest + rule.module_spread
    return Shortfall(missing, maker, (lowest, highest))


def count_sets(piles: Iterable[Pile], rule: SetRule) -> int:
    """Count the whole sets that can be made at once. An unrecorded module is taken to match."""
    return sum(_count_in_family(family, rule) for family in _families(piles))


def _count_in_family(piles: Sequence[Pile], rule: SetRule) -> int:
    if rule.module_spread is None:
        return sum(pile.quantity for pile in piles) // rule.belts
    unread = sum(pile.quantity for pile in piles if pile.module is None)
    modules = sorted(pile.module for pile in piles if pile.module is not None for _ in range(pile.quantity))
    sets, index, odd = 0, 0, []
    while index < len(modules):
        last = index + rule.belts - 1
        if last < len(modules) and modules[last] - modules[index] <= rule.module_spread:
            sets, index = sets + 1, last + 1
        else:
            odd.append(modules[index])
            index += 1
    while odd and unread:
        part = max(([m for m in odd if 0 <= m - low <= rule.module_spread] for low in odd), key=len)
        if len(part) + unread < rule.belts:
            break
        sets, unread = sets + 1, unread - (rule.belts - len(part))
        odd = [module for module in odd if module not in part]
    return sets + unread // rule.belts


def _families(piles: Iterable[Pile]) -> list[list[Pile]]:
    """Split by maker and by new or used."""
    families: dict[tuple[str, bool], list[Pile]] = defaultdict(list)
    for pile in piles:
        if pile.quantity > 0:
            families[(pile.maker or "").strip().casefold(), pile.used].append(pile)
    return list(families.values())


def _compatible_groups(piles: Iterable[Pile], rule: SetRule) -> Iterator[list[Pile]]:
    """Yield groups within which any belts may run together. Every possible set lies in one."""
    for family in _families(piles):
        modules = {pile.module for pile in family if pile.module is not None}
        if rule.module_spread is None or not modules:
            yield family
            continue
        for lowest in sorted(modules):
            window = range(lowest, lowest + rule.module_spread + 1)
            yield [pile for pile in family if pile.module is None or pile.module in window]


def _is_described(pile: Pile, rule: SetRule) -> bool:
    if rule.belts == 1:
        return True
    return bool(pile.maker) and (pile.module is not None or not rule.needs_modules)


def _oldest_set(pool: Sequence[Pile], rule: SetRule) -> PickedSet:
    takes = take_oldest(pool, rule.belts)
    return PickedSet(takes, confirmed=all(_is_described(take.pile, rule) for take in takes))


def _rank(picked: PickedSet) -> tuple[bool, bool, list[date], int]:
    dates = [take.pile.dated for take in picked.takes for _ in range(take.quantity)]
    return picked.used, not picked.confirmed, dates, len(picked.takes)


def _nearness(group: Sequence[Pile]) -> tuple[int, int]:
    return sum(pile.quantity for pile in group), -min(pile.dated for pile in group).toordinal()
