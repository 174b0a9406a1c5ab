"""Habasit's flat belts and their three traction layers."""

from dataclasses import dataclass

from beltwise.engineering.tables import read_table
from beltwise.words import Text

LAYER_NAMES = {"polyamide": Text("Polyamide"), "polyester": Text("Polyester"), "aramid": Text("Aramid")}


@dataclass(frozen=True)
class Layer:
    """What carries the pull, and so sets the elongation, the heat limit and the joint."""

    name: str
    least_pct: float
    usual_from_pct: float
    usual_to_pct: float
    running_from_c: float
    running_to_c: float
    joint: str

    @property
    def aramid(self) -> bool:
        return self.name == "aramid"


@dataclass(frozen=True)
class FlatBelt:
    """A type of flat belt. Every figure is known for a catalogue belt; any may be missing for another."""

    code: str
    range: str | None = None
    layer: Layer | None = None
    double_sided: bool | None = None
    thickness_mm: float | None = None
    min_pulley_mm: float | None = None
    k1_n_mm: float | None = None
    nominal_force_n_mm: float | None = None


LAYERS = {
    row["traction_layer"]: Layer(
        row["traction_layer"],
        float(row["elongation_min_pct"]),
        float(row["usual_from_pct"]),
        float(row["usual_to_pct"]),
        float(row["running_from_c"]),
        float(row["running_to_c"]),
        row["joint"],
    )
    for row in read_table("flat", "layers")
}
FLAT_BELTS = {
    row["code"]: FlatBelt(
        row["code"],
        row["range"],
        LAYERS[row["traction_layer"]],
        row["double_sided"] == "yes",
        float(row["thickness_mm"]),
        float(row["min_pulley_mm"]),
        float(row["k1_n_mm"]),
        float(row["nominal_force_n_mm"]),
    )
    for row in read_table("flat", "belts")
}
_RANGE_LAYERS = {belt.range: belt.layer for belt in FLAT_BELTS.values()}


def flat_belt(code: str) -> FlatBelt:
    """The catalogue's belt. Of an unlisted code, only its range's traction layer can be told.

    >>> flat_belt("S-250H").k1_n_mm, flat_belt("TF-99").k1_n_mm, flat_belt("TF-99").layer.name
    (11.0, None, 'aramid')
    """
    prefix = code.partition("-")[0]
    layer = _RANGE_LAYERS.get(prefix)
    return FLAT_BELTS.get(code) or FlatBelt(code, prefix if layer else None, layer)
