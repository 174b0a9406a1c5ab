"""A belt from a plant's own catalogue."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from beltwise.engineering.spec import DriveSpec

RATING_HOLDS_WITHIN = 0.05


@dataclass(frozen=True)
class OwnBelt:
    """Its `figures` are inputs of a drive, by name, and include `belt_kind`."""

    code: str
    figures: Mapping[str, Any]
    rated_pulley_mm: float | None = None
    rated_rpm: float | None = None

    @property
    def spec(self) -> DriveSpec:
        """The belt alone, on no drive."""
        return DriveSpec(belt=self.code, **self.figures)

    def rated_at(self, small_mm: float, small_rpm: float) -> bool:
        """Whether a V-belt's rating was looked up for about this size and speed of the small pulley."""
        pairs = ((small_mm, self.rated_pulley_mm), (small_rpm, self.rated_rpm))
        return all(rated and math.isclose(actual, rated, rel_tol=RATING_HOLDS_WITHIN) for actual, rated in pairs)
