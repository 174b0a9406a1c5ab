"""What a belt code means once it has been read."""

from dataclasses import dataclass
from enum import StrEnum

from beltwise.words import Text


class Family(StrEnum):
    """The kinds of belt; each is assessed by its own module."""

    V = "v"
    FLAT = "flat"
    ROUND = "round"
    METAL = "metal"
    SYNCHRONOUS = "synchronous"
    RIBBED = "ribbed"
    OTHER = "other"

    @property
    def label(self) -> Text:
        """The family's name for people."""
        return _LABELS[self]


_LABELS = {
    Family.V: Text("V-belt"),
    Family.FLAT: Text("Flat belt"),
    Family.ROUND: Text("Round belt"),
    Family.METAL: Text("Metal belt"),
    Family.SYNCHRONOUS: Text("Synchronous belt"),
    Family.RIBBED: Text("Ribbed belt"),
    Family.OTHER: Text("Other belt"),
}


@dataclass(frozen=True, kw_only=True)
class Belt:
    """A belt as its code describes it.

    Two belts are one stock item exactly when their `code` is equal. `B59` and `17x1500` are
    near equivalents, not one item, because makers' length offsets differ.
    """

    family: Family
    code: str
    read_as: Text
    section: str | None = None
    """The section as printed: B, BX, SPB, 5VX, 4L, 8M, PK."""
    ribs: int = 1
    pitch_length_mm: float | None = None

    @property
    def banded(self) -> bool:
        """Whether this is several V-belts joined by a cover band."""
        return self.family is Family.V and self.ribs > 1
