import pytest

from beltwise.engineering.belt_life import Service, belt_life


def test_survival_matches_the_textbook_remission_data():
    # Freireich's 6-MP group (1963), the usual worked case of Kaplan and Meier's estimate.
    failed = [6, 6, 6, 7, 10, 13, 16, 22, 23]
    running = [6, 9, 10, 11, 17, 19, 20, 25, 32, 32, 34, 35]
    life = belt_life([Service(days, True) for days in failed] + [Service(days, False) for days in running])
    expected = {6: 0.857, 7: 0.807, 10: 0.753, 13: 0.690, 16: 0.627, 22: 0.538, 23: 0.448}
    assert life.survival == pytest.approx(expected, abs=5e-4)
    assert (life.median_days, life.sets, life.failed, life.longest_days) == (23, 21, 9, 35)


def test_one_early_failure_among_belts_still_running_gives_no_median():
    life = belt_life([Service(30, True), Service(900, False), Service(800, False)])
    assert (life.median_days, life.longest_days) == (None, 900)


def test_a_share_of_exactly_one_half_reaches_the_median():
    assert belt_life(Service(days, True) for days in range(1, 11)).median_days == 5


def test_no_belts_give_no_life():
    assert belt_life([]).median_days is None
