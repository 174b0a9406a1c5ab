import math

import pytest

from beltwise.engineering.tension_loss import Stint, Visit, fit_losses, stints_between, suggest_interval_days

SET_TO = 1.25


def history(days_to_slack, lengths=(60, 90, 75, 120, 45, 90)):
    """A drive that falls exponentially from the middle of its band to the bottom in so many days."""
    return [Stint(days, SET_TO, SET_TO ** (1 - days / days_to_slack)) for days in lengths]


def fit_alone(stints):
    return fit_losses([stints])[0]


@pytest.mark.parametrize("days_to_slack", [50, 100, 200])
def test_a_steady_loss_is_recovered(days_to_slack):
    loss = fit_alone(history(days_to_slack))
    window = loss.slack_window(SET_TO)
    assert window.likely_days == pytest.approx(days_to_slack, rel=0.15)
    assert window.earliest_days < days_to_slack < window.latest_days
    assert loss.share_lost_in_90_days == pytest.approx(1 - math.pow(SET_TO, -90 / days_to_slack), rel=0.15)


def test_two_stints_and_no_similar_drives_are_too_little():
    assert fit_losses([history(100, (90, 90)), []]) == [None, None]
    assert fit_losses([[]]) == [None]


def test_a_drive_without_readings_borrows_from_similar_ones():
    borrowed, *_others = fit_losses([[], *[history(60)] * 5])
    assert (borrowed.own_stints, borrowed.similar_drives) == (0, 5)
    assert borrowed.slack_window(SET_TO).likely_days == pytest.approx(60, rel=0.25)
    assert suggest_interval_days(borrowed, SET_TO, 90) is None


def test_a_drives_own_readings_outweigh_the_others_as_they_grow():
    others = [history(days) for days in (150, 200, 250, 300, 180)]
    few, many = (fit_losses([own, *others])[0] for own in (history(40, (20,)), history(40)))
    assert many.slack_window(SET_TO).likely_days < few.slack_window(SET_TO).likely_days
    assert many.slack_window(SET_TO).likely_days == pytest.approx(40, rel=0.2)


def test_one_mistyped_reading_does_not_decide_the_forecast():
    slipped = [*history(200), Stint(90, SET_TO, 0.11)]
    assert fit_alone(slipped).slack_window(SET_TO).likely_days == pytest.approx(200, rel=0.3)


def test_a_drive_that_holds_its_tension_gets_no_slack_date():
    assert fit_alone([Stint(180, SET_TO, SET_TO)] * 8).slack_window(SET_TO).likely_days is None


def test_a_drive_left_below_its_band_is_slack_at_once():
    assert fit_alone(history(100)).slack_window(0.8).likely_days == 0


@pytest.mark.parametrize(("days_to_slack", "suggested"), [(20, 45), (80, 60), (125, None), (900, 180)])
def test_a_suggestion_lies_between_half_and_double_the_interval(days_to_slack, suggested):
    assert suggest_interval_days(fit_alone(history(days_to_slack)), SET_TO, 90) == suggested


def test_stints_skip_run_in_and_know_when_the_drive_was_last_tensioned():
    visits = [Visit(0, None, 1.5), Visit(1, 1.2, 1.5), Visit(91, 1.3, 1.3), Visit(181, 1.1, 1.25)]
    assert stints_between(visits) == [Stint(90, 1.5, 1.3, age_days=0), Stint(90, 1.3, 1.1, age_days=90)]
