"""The forecast beside fixed 90-day checks, on simulated fleets. No figure here is from a plant."""

import argparse
from collections import defaultdict

import numpy as np

from beltwise.engineering import tension_loss
from beltwise.engineering.tension_loss import HORIZON_DAYS, TensionLoss, Visit
from benchmarks.fleet_simulator import (
    SCENARIOS,
    SET_TO_LEVEL,
    Outcome,
    Policy,
    Scenario,
    SimulatedDrive,
    build_fleet,
    run,
)

FIXED_DAYS = 90
YEARS = 4


def visits_of(drive: SimulatedDrive) -> list[Visit]:
    return [Visit(seen.day, seen.found_level, seen.left_level) for seen in drive.visits]


def fit(fleet: list[SimulatedDrive]) -> list[TensionLoss | None]:
    """Fit from the fitters' readings alone, each kind of drive by itself."""
    kinds = defaultdict(list)
    for number, drive in enumerate(fleet):
        kinds[drive.kind].append(number)
    losses: dict[int, TensionLoss | None] = {}
    for numbers in kinds.values():
        histories = [tension_loss.stints_between(visits_of(fleet[number])) for number in numbers]
        losses.update(zip(numbers, tension_loss.fit_losses(histories), strict=True))
    return [losses[number] for number in range(len(fleet))]


def fixed(days: float) -> Policy:
    """A fraction of a day is met by giving that share of the drives one day more."""
    return lambda fleet, day: [int(days + number / len(fleet)) for number in range(len(fleet))]


class Suggestions:
    """A planner who accepts every suggestion, at most one for each check of a drive.

    With `same_budget`, all intervals are then scaled alike, to cost what 90-day checks cost.
    """

    def __init__(self, drives: int, same_budget: bool) -> None:
        self.intervals = [FIXED_DAYS] * drives
        self.visits_seen = [0] * drives
        self.same_budget = same_budget

    def __call__(self, fleet: list[SimulatedDrive], day: int) -> list[int]:
        for number, loss in enumerate(fit(fleet)):
            visits = len(fleet[number].visits)
            if loss and visits > self.visits_seen[number]:
                current = self.intervals[number]
                suggested = tension_loss.suggest_interval_days(loss, SET_TO_LEVEL, current)
                self.intervals[number] = suggested or current
                self.visits_seen[number] = visits
        if not self.same_budget:
            return self.intervals
        stretch = FIXED_DAYS * float(np.mean([1 / interval for interval in self.intervals]))
        return [round(interval * stretch) for interval in self.intervals]


def coverage(scenario: Scenario, drives: int, seed: int) -> float:
    """How often the true slack day lay in the stated interval, forecasting at every check."""
    held: list[bool] = []
    visits_seen = [0] * drives

    def watch(fleet: list[SimulatedDrive], day: int) -> list[int]:
        for number, (drive, loss) in enumerate(zip(fleet, fit(fleet), strict=True)):
            if loss and len(drive.visits) > visits_seen[number]:
                visits_seen[number] = len(drive.visits)
                last = drive.visits[-1]
                window = loss.slack_window(last.left_level, tension_loss.days_since_tensioned(visits_of(drive)))
                earliest = HORIZON_DAYS if window.earliest_days is None else window.earliest_days
                latest = np.inf if window.latest_days is None else window.latest_days
                held.append(earliest <= max(0, drive.true_slack_day() - last.day) <= latest)
        return [FIXED_DAYS] * drives

    run(build_fleet(scenario, drives, seed), watch, YEARS * 365)
    return float(np.mean(held))


def compare(scenario: Scenario, drives: int, seed: int) -> str:
    def live(policy: Policy) -> Outcome:
        return run(build_fleet(scenario, drives, seed), policy, YEARS * 365)

    def cell(outcome: Outcome) -> str:
        drive_years = drives * YEARS
        return f"{outcome.slack_days / drive_years:.1f} ({outcome.checks / drive_years:.2f})"

    every_90 = live(fixed(FIXED_DAYS))
    budgeted = live(Suggestions(drives, same_budget=True))
    accepted = live(Suggestions(drives, same_budget=False))
    as_often = live(fixed(FIXED_DAYS * every_90.checks / accepted.checks))
    cells = [
        scenario.name,
        cell(every_90),
        cell(budgeted),
        f"{budgeted.slack_days / every_90.slack_days - 1:+.0%}",
        cell(accepted),
        cell(as_often),
        f"{coverage(scenario, drives, seed):.0%}",
    ]
    return "| " + " | ".join(cells) + " |"


def main(drives: int = 150, seed: int = 2) -> None:
    print(f"Simulated: {drives} drives for {YEARS} years, seed {seed}.")
    print("Days slack for each drive and year, with checks for each drive and year in brackets.\n")
    print(
        "| Simulated fleet | Every 90 days | Forecast, same checks | Change "
        "| Every suggestion accepted | Fixed, as many checks | 80 % interval held |"
    )
    print("|---" * 7 + "|")
    for scenario in SCENARIOS:
        print(compare(scenario, drives, seed), flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--drives", type=int, default=150)
    parser.add_argument("--seed", type=int, default=2)
    main(**vars(parser.parse_args()))
