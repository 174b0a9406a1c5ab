from datetime import date
from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from beltwise.engineering.stock.picker import (
    Pile,
    SetRule,
    Shortfall,
    count_sets,
    find_shortfall,
    pick_set,
)

OLD, NEW = date(2021, 1, 1), date(2025, 1, 1)


def shelves(modules, makers):
    pile = st.tuples(
        st.integers(0, 2),
        st.sampled_from([date(year, 1, 1) for year in range(2020, 2025)]),
        st.sampled_from(makers),
        st.sampled_from(modules),
        st.sampled_from([False, False, False, True]),
    )
    return st.lists(pile, max_size=6).map(lambda rows: [Pile(i, *r) for i, r in enumerate(rows)])


ANY_SHELF = shelves([None, *range(48, 54)], ["Dunlop", "Dunlop", "DUNLOP", "Gates", None])
READ_SHELF = shelves(range(48, 54), ["Dunlop", "Dunlop", "Gates"])
RULES = st.builds(SetRule, st.integers(1, 4), st.sampled_from([None, 2, 2, 3]))


def single_belts(piles):
    return [pile for pile in piles for _ in range(pile.quantity)]


def may_run_together(belts, rule):
    modules = [belt.module for belt in belts if belt.module is not None]
    spread = max(modules) - min(modules) if modules else 0
    return (
        len({(belt.maker or "").lower() for belt in belts}) == 1
        and len({belt.used for belt in belts}) == 1
        and (rule.module_spread is None or spread <= rule.module_spread)
    )


def merit(belts, rule):
    unknown = len(belts) > 1 and any(
        belt.maker is None or (rule.module_spread is not None and belt.module is None) for belt in belts
    )
    return belts[0].used, unknown, sorted(belt.dated for belt in belts)


def every_set(piles, rule):
    return [c for c in combinations(single_belts(piles), rule.belts) if may_run_together(c, rule)]


def most_sets(belts, rule):
    if len(belts) < rule.belts:
        return 0
    best = most_sets(belts[1:], rule)
    for others in combinations(range(1, len(belts)), rule.belts - 1):
        if may_run_together([belts[0], *(belts[i] for i in others)], rule):
            rest = [belt for i, belt in enumerate(belts) if i and i not in others]
            best = max(best, 1 + most_sets(rest, rule))
    return best


@settings(max_examples=300, derandomize=True, deadline=None)
@given(ANY_SHELF, RULES)
def test_the_picker_finds_the_same_best_set_as_brute_force(piles, rule):
    possible = every_set(piles, rule)
    picked = pick_set(piles, rule)
    assert (picked is None) == (not possible)
    if picked:
        belts = [take.pile for take in picked.takes for _ in range(take.quantity)]
        assert len(belts) == rule.belts
        assert may_run_together(belts, rule)
        assert all(take.quantity <= take.pile.quantity for take in picked.takes)
        assert merit(belts, rule) == min(merit(each, rule) for each in possible)
        assert picked.confirmed == (not merit(belts, rule)[1])


@settings(max_examples=150, derandomize=True, deadline=None)
@given(READ_SHELF, RULES, st.data())
def test_any_belts_that_fit_the_shortfall_complete_a_set_and_fewer_cannot(piles, rule, data):
    new = [pile for pile in piles if not pile.used]
    lacking = find_shortfall(piles, rule)
    assert (lacking is None) == bool(every_set(new, rule))
    if lacking:
        modules = st.integers(*(lacking.modules or (50, 50)))
        bought = [
            Pile(100 + i, 1, NEW, lacking.maker or "Optibelt", data.draw(modules)) for i in range(lacking.missing)
        ]
        assert every_set(new + bought, rule)
        one_more_on_the_shelf = SetRule(rule.belts - lacking.missing + 1, rule.module_spread)
        assert not every_set(new, one_more_on_the_shelf)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(READ_SHELF, RULES)
def test_the_count_of_sets_is_the_most_that_brute_force_can_make(piles, rule):
    assert count_sets(piles, rule) == most_sets(single_belts(piles), rule)


def test_three_of_four_asks_for_one_more_within_the_modules_that_match():
    piles = [Pile(1, 2, OLD, "Dunlop", 49), Pile(2, 1, OLD, "Dunlop", 51), Pile(3, 1, OLD, "Gates", 50)]
    assert find_shortfall(piles, SetRule(4, 2)) == Shortfall(1, "Dunlop", (49, 51))


def test_an_empty_shelf_lacks_the_whole_set():
    assert find_shortfall([], SetRule(4, 2)) == Shortfall(4)


def test_belts_with_no_recorded_module_make_a_set_that_must_be_checked():
    piles = [Pile(1, 3, OLD, "Dunlop", 50), Pile(2, 5, NEW, "Dunlop")]
    assert not pick_set(piles, SetRule(4, 2)).confirmed
    assert count_sets(piles, SetRule(4, 2)) == 2
