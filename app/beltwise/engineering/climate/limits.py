"""The temperatures and humidities that matter to a stored belt, each with its source."""

from dataclasses import dataclass
from datetime import timedelta

# Gates: six years below 29 °C and 70 % RH, halved for each 8.3 °C above, never above 46 °C.
SHELF_LIFE_YEARS = 6
FULL_LIFE_UP_TO_C = 29.0
HALVING_STEP_C = 8.3
SPOILED_ABOVE_C = 46.0
DAMP_ABOVE_PCT = 70.0

# Habasit: never for long outside these.
TOLERABLE_C = (-10.0, 25.0)

# Habasit: 48 hours at room temperature after cold storage. It names -10 °C as the limit for
# storage; counting anything below 10 °C as cold is our rule, on the safe side.
COLD_BELOW_C = 10.0
WARM_UP = timedelta(hours=48)

# Beyond these a value is a fault or a slip, not the air in a store.
POSSIBLE_C = (-60.0, 90.0)
POSSIBLE_PCT = (0.0, 100.0)


@dataclass(frozen=True)
class Limits:
    """The band that a store should keep. The defaults are Habasit's recommendation."""

    min_c: float = 15.0
    max_c: float = 25.0
    min_pct: float = 40.0
    max_pct: float = 65.0


def ageing_rate(temperature_c: float) -> float:
    """Return the days of shelf life that one day at this temperature uses: 2^((T - 29)/8.3).

    >>> ageing_rate(20), round(ageing_rate(37.3), 6)
    (1.0, 2.0)
    """
    if temperature_c <= FULL_LIFE_UP_TO_C:
        return 1.0
    return float(2 ** ((temperature_c - FULL_LIFE_UP_TO_C) / HALVING_STEP_C))
