"""Hold a whole grid of drives against each limit at once, and remember which ones nearly passed."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from beltwise.engineering.designer.outcome import Miss, Obstacle
from beltwise.words import Quantity, Text

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Limit:
    """A kind of limit. Its cause has the placeholders `{value}` and `{limit}`."""

    code: str
    unit: str
    cause: Text
    remedy: Text


_SMALLER_JOB = Text("Allow more room, or check the power and the duty.")
SPEED_ERROR = Limit(
    "speed-error",
    "%",
    Text("The nearest pulleys miss the driven speed by {value}, and {limit} is allowed."),
    Text("Allow a wider error, or leave a pulley open. A very high ratio needs two stages."),
)
PULLEY_ROOM = Limit(
    "pulley-too-large",
    "mm",
    Text("It takes a pulley of {value}, and there is room for {limit}."),
    Text("Allow a larger pulley, or use two stages."),
)
PULLEY_BEND = Limit(
    "pulley-too-small",
    "mm",
    Text("The small pulley is {value}, and a belt for this job needs {limit} or more."),
    Text("Allow a larger small pulley."),
)
BELT_SPEED = Limit(
    "speed-too-high",
    "m/s",
    Text("The belt would run at {value}, and its limit is {limit}."),
    Text("Use smaller pulleys or a slower motor."),
)
CENTRES_LONG = Limit(
    "centres-too-long",
    "mm",
    Text("It takes centres of {value}, and {limit} is the most allowed."),
    Text("Allow longer centres."),
)
CENTRES_SHORT = Limit(
    "centres-too-short",
    "mm",
    Text("The nearest belt gives centres of {value}, and {limit} is the least allowed."),
    Text("Allow shorter centres."),
)
CROWDED = Limit(
    "centres-out-of-range",
    "mm",
    Text("Centres of {value} are too short for the pulleys, which need {limit}."),
    Text("Allow longer centres, or use smaller pulleys."),
)
COUNT = Limit(
    "too-many-belts",
    "",
    Text("It takes {value} belts or ribs, and {limit} is the most allowed."),
    Text("Allow more belts or larger pulleys, or check the power and the duty."),
)
WIDTH = Limit("too-wide", "mm", Text("It takes pulleys {value} wide, and {limit} is the most allowed."), _SMALLER_JOB)
LIFE = Limit(
    "life-too-short",
    "",
    Text("The belt would last {value} cycles, and {limit} are needed."),
    Text("Allow larger pulleys."),
)


class Sieve:
    """The limits on a grid of drives. Cells where `possible` is false are no drive at all, and not even a near miss."""

    def __init__(self, possible: NDArray[np.bool_]) -> None:
        self._possible = possible
        self._checks: list[tuple[Limit, Floats, Floats, Floats]] = []

    def at_most(self, limit: Limit, values: ArrayLike, most: ArrayLike | None) -> None:
        """Add an upper limit; None for no limit."""
        if most is not None:
            self._add(limit, values, most, sign=1)

    def at_least(self, limit: Limit, values: ArrayLike, least: ArrayLike | None) -> None:
        """Add a lower limit; None for no limit."""
        if least is not None:
            self._add(limit, values, least, sign=-1)

    def _add(self, limit: Limit, values: ArrayLike, bound: ArrayLike, sign: int) -> None:
        have, allowed = np.asarray(values, dtype=np.float64), np.asarray(bound, dtype=np.float64)
        excess = np.maximum(sign * (have - allowed) / np.maximum(np.minimum(have, allowed), 1) - 1e-9, 0)
        have, allowed, excess = (np.broadcast_to(each, self._possible.shape) for each in (have, allowed, excess))
        self._checks.append((limit, have, allowed, excess))

    def passed(self) -> NDArray[np.bool_]:
        """Which drives are inside every limit."""
        passed = self._possible.copy()
        for *_, excess in self._checks:
            passed &= excess == 0
        return passed

    def misses(self) -> list[Miss]:
        """For each limit, the nearest drive that fails it alone; and the nearest of those that fail fewest."""
        excesses = np.stack([excess for *_, excess in self._checks])
        failed, total = (excesses > 0).sum(axis=0), excesses.sum(axis=0)
        failing = self._possible & (failed > 0)
        if not failing.any():
            return []
        groups = [failing & (failed == 1) & (excess > 0) for excess in excesses] + [
            failing & (failed == failed[failing].min())
        ]
        return [self._miss(int(np.argmin(np.where(group, total, np.inf)))) for group in groups if group.any()]

    def _miss(self, cell: int) -> Miss:
        obstacles, total = [], 0.0
        for limit, have, allowed, excess in self._checks:
            if excess.flat[cell] > 0:
                value, bound = (Quantity(float(each.flat[cell]), limit.unit) for each in (have, allowed))
                obstacles.append(
                    Obstacle(limit.code, Text(limit.cause.message, value=value, limit=bound), limit.remedy)
                )
                total += float(excess.flat[cell])
        return Miss(tuple(obstacles), total)
