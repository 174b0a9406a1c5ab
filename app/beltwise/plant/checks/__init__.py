"""Checks: what a fitter measured and saw on a drive. These are the names that other subjects use."""

from beltwise.plant.checks.entry import Check, SlipError
from beltwise.plant.checks.history import latest_readings
from beltwise.plant.checks.recording import correct_reading, record_reading, withdraw_reading

__all__ = ["Check", "SlipError", "correct_reading", "latest_readings", "record_reading", "withdraw_reading"]
