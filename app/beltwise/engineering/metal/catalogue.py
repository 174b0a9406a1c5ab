"""The alloys that metal belts are made of, and their coatings."""

from dataclasses import dataclass

from beltwise.engineering.tables import interpolate, read_table
from beltwise.words import Text

ROOM_C = 20


@dataclass(frozen=True)
class Alloy:
    name: str
    yield_n_mm2: float
    modulus_n_mm2: float
    poisson: float
    density_g_cm3: float
    expansion_per_million_c: float
    corrosion_resistance: str
    hot_yields: tuple[tuple[float, float], ...]
    """Temperature and yield strength, above room temperature; none for most alloys."""

    @property
    def hottest_c(self) -> float | None:
        return self.hot_yields[-1][0] if self.hot_yields else None

    def yield_at(self, temperature_c: float) -> float:
        """Yield strength, interpolated. Past the table it is the last figure: callers say so.

        >>> ALLOYS["17-7 CH-900"].yield_at(315)
        1335.0
        """
        return interpolate([(ROOM_C, self.yield_n_mm2), *self.hot_yields], temperature_c)


@dataclass(frozen=True)
class Coating:
    label: Text
    hottest_c: float


_HOT_YIELDS = read_table("metal", "hot-yield")
ALLOYS = {
    row["alloy"]: Alloy(
        row["alloy"],
        float(row["yield_n_mm2"]),
        float(row["modulus_n_mm2"]),
        float(row["poisson"]),
        float(row["density_g_cm3"]),
        float(row["expansion_per_million_c"]),
        row["corrosion_resistance"],
        tuple(
            (float(hot["temperature_c"]), float(hot["yield_n_mm2"]))
            for hot in _HOT_YIELDS
            if hot["alloy"] == row["alloy"]
        ),
    )
    for row in read_table("metal", "alloys")
}
COATINGS = {
    "teflon tfe": Coating(Text("Teflon TFE, non-stick"), 315),
    "teflon fep": Coating(Text("Teflon FEP, against corrosion and cold"), 220),
    "teflon silverstone": Coating(Text("Teflon SilverStone, for food"), 315),
    "teflon 550": Coating(Text("Teflon 550, hard-wearing"), 230),
    "silicone": Coating(Text("Silicone rubber"), 200),
    "polyurethane": Coating(Text("Polyurethane"), 70),
    "neoprene": Coating(Text("Neoprene"), 70),
}
