"""What a label says, whatever it is stuck on."""

from dataclasses import dataclass


@dataclass(frozen=True)
class LabelLine:
    """A bold line, such as a belt, and the detail that goes under it, such as its target."""

    text: str
    detail: str = ""


@dataclass(frozen=True)
class LabelContent:
    """The details, `footnote` and `warning` are printed together and whole, or not at all where there is no room."""

    address: str
    code: str
    title: str
    subtitle: str = ""
    lines: tuple[LabelLine, ...] = ()
    footnote: str = ""
    warning: str = ""

    @property
    def has_details(self) -> bool:
        return bool(self.footnote or self.warning or any(line.detail for line in self.lines))
