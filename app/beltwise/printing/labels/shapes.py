"""A drawing that every kind of output can make: black on white, in mm from the top left."""

from dataclasses import dataclass, field

from beltwise.printing.qr import QrCode

MM_PER_INCH = 25.4


@dataclass(frozen=True, slots=True)
class Box:
    x_mm: float
    y_mm: float
    width_mm: float
    height_mm: float


@dataclass(frozen=True, slots=True)
class TextRun:
    """One line, starting at `x_mm` on its baseline. `size_mm` is the font's em."""

    text: str
    x_mm: float
    baseline_mm: float
    size_mm: float
    bold: bool = False
    white: bool = False


@dataclass(frozen=True, slots=True)
class PlacedCode:
    """The corner is the code's own; its quiet zone lies outside."""

    code: QrCode
    x_mm: float
    y_mm: float
    module_mm: float

    def on_dots(self, dots_per_mm: float, largest_module: int = 1000) -> tuple[int, int, int]:
        """Corner and module in whole printer dots, which keeps the edges sharp. It shrinks about its centre."""
        module = min(int(self.module_mm * dots_per_mm), largest_module)
        inset = (self.module_mm * dots_per_mm - module) * self.code.modules / 2
        return round(self.x_mm * dots_per_mm + inset), round(self.y_mm * dots_per_mm + inset), module


@dataclass(slots=True)
class Drawing:
    width_mm: float
    height_mm: float
    boxes: list[Box] = field(default_factory=list)
    texts: list[TextRun] = field(default_factory=list)
    code: PlacedCode | None = None


@dataclass(frozen=True, slots=True)
class Placed:
    """A drawing with its corner on a page."""

    drawing: Drawing
    x_mm: float = 0
    y_mm: float = 0


@dataclass(frozen=True)
class Page:
    width_mm: float
    height_mm: float
    items: list[Placed]
