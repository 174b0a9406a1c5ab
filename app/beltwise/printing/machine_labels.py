"""Machines' labels and blank ones: what they say, and what is logged of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from beltwise.engineering.assessment import LOCK_OUT
from beltwise.plant.belt_names import belt_name
from beltwise.plant.context import Plant
from beltwise.plant.label_facts import DriveFacts, LabelFacts, facts_of
from beltwise.plant.printings import Carried
from beltwise.plant.settings import base_url, phones_can_reach
from beltwise.printing.labels import LabelContent, LabelFile, LabelLine
from beltwise.words import Text, _, format_date, ngettext


def address_warning(plant: Plant) -> Text | None:
    address = base_url(plant)
    if phones_can_reach(address):
        return None
    return Text(
        "These labels would point at {address}, which a phone cannot reach. "
        "An admin can set the address that phones use in Settings, or with BELTWISE_BASE_URL.",
        address=address,
    )


def _line(drive: DriveFacts, is_named: bool, with_target: bool) -> LabelLine:
    belts = belt_name(drive.belts_text, drive.width_mm)
    text = f"{drive.name}: {belts}" if is_named else belts
    if drive.target is None or not with_target:
        return LabelLine(text)
    headline = drive.target.headline
    return LabelLine(text, _("{target} (estimate)", target=headline) if drive.target.estimate else str(headline))


def content_of(facts: LabelFacts, with_targets: bool) -> LabelContent:
    if facts.today is None:
        return LabelContent(facts.address, facts.code, _("Belt drive"), _("Scan for the belt to fit and how tight."))
    lines = tuple(_line(drive, len(facts.drives) > 1, with_targets) for drive in facts.drives if drive.belt)
    content = LabelContent(facts.address, facts.code, facts.tag, facts.name, lines)
    if not content.has_details:
        return content
    # A label has no room for findings, but must not show a target as if there were none.
    if any(drive.target and drive.has_warnings for drive in facts.drives):
        footnote = _("As of {date}. Scan for warnings.", date=format_date(facts.today))
    else:
        footnote = _("Target as of {date}", date=format_date(facts.today))
    return replace(content, footnote=footnote, warning=str(LOCK_OUT))


@dataclass
class LabelRun:
    """Labels on their way to paper. It keeps only their words, which bounds the memory of a long run."""

    contents: list[LabelContent] = field(default_factory=list)
    _in_full: list[Carried] = field(default_factory=list)

    @classmethod
    def gather(
        cls, plant: Plant, label_ids: Sequence[int], with_targets: bool, on_progress: Callable[[int], None]
    ) -> "LabelRun":
        run, read_at = cls(), plant.now
        for count, facts in enumerate(facts_of(plant, label_ids), start=1):
            run.contents.append(content_of(facts, with_targets))
            run._in_full.append(Carried.of(facts, read_at))
            if count % 50 == 0:
                on_progress(count)
        return run

    def carried(self, file: LabelFile) -> list[Carried]:
        return [
            each if shows_target else each.without_target()
            for each, shows_target in zip(self._in_full, file.shows_details, strict=True)
        ]

    def warnings(self, file: LabelFile) -> list[str]:
        messages = [str(file.font_warning)] if file.font_warning else []
        if crowded := sum(content.has_details for content in self.contents) - sum(file.shows_details):
            messages.append(
                ngettext(
                    "{count} label had no room for its target. Scanning it shows the target.",
                    "{count} labels had no room for their targets. Scanning one shows its target.",
                    crowded,
                )
            )
        return messages
