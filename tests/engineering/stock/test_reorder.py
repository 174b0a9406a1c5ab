import pytest

from beltwise.engineering.stock.reorder import Demand, quantity_to_order, sets_to_keep


def demand(mean_sets_in_lead_time, critical=False):
    """A demand whose lead time of four years holds exactly this many sets."""
    return Demand(1, 4, mean_sets_in_lead_time, 1461, critical)


@pytest.mark.parametrize(
    ("mean", "usual", "critical"),
    # From tables of the cumulative Poisson distribution, at 0.95 and 0.99.
    [(2, 5, 6), (5, 9, 11), (10, 15, 18), (100, 117, 124), (1000, 1052, 1074)],
)
def test_the_level_covers_the_lead_time_at_the_service_level(mean, usual, critical):
    assert sets_to_keep(demand(mean)) == usual
    assert sets_to_keep(demand(mean, critical=True)) == critical


def test_a_belt_in_use_always_gets_one_set_and_an_unused_belt_none():
    assert sets_to_keep(Demand(drives=1, set_size=3, used_last_year=0, lead_time_days=0)) == 1
    assert sets_to_keep(Demand(drives=0, set_size=3, used_last_year=9, lead_time_days=30)) == 0


def test_with_no_history_the_installed_base_sets_the_demand():
    # 24,000 hours is 1,000 days, so 200 drives wear out two sets in ten days.
    assert sets_to_keep(Demand(drives=200, set_size=2, used_last_year=0, lead_time_days=10)) == 5


@pytest.mark.parametrize(("on_shelf", "on_order", "expected"), [(0, 0, 8), (1, 0, 4), (1, 3, 4), (1, 4, 0), (5, 0, 0)])
def test_orders_come_in_whole_sets(on_shelf, on_order, expected):
    assert quantity_to_order(2, on_shelf, on_order, set_size=4) == expected
