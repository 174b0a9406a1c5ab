"""The rules and words that `static/js/check.js` needs to judge a check with no server, in the reader's units."""

from collections.abc import Mapping

from beltwise.engineering import slips
from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ALIGNMENT_LIMIT_DEG, WIDEST_SPREAD, ReadingTarget, Verdict
from beltwise.plant import images
from beltwise.plant.checks import advice, entry
from beltwise.words import _, shown_unit
from beltwise.words.numbers import reads_two_ways
from beltwise.words.units import unit_for_reader

# As `format_quantity` shows them.
WHOLE_FORCES_FROM = 100


def provisional_rules(measures: list[Measure], targets: Mapping[Measure, ReadingTarget]) -> dict[str, object]:
    """Words keep their `{placeholders}` for the script to fill."""
    return {
        "methods": {
            measure: {
                "unit": shown_unit(measure.unit),
                "decimals": unit_for_reader(measure.unit).decimals,
                "wholeFrom": WHOLE_FORCES_FROM if measure is Measure.FORCE else None,
                "target": _target_rules(targets[measure]) if measure in targets else None,
            }
            for measure in measures
        },
        "widestSpread": WIDEST_SPREAD,
        "alignmentLimitDeg": ALIGNMENT_LIMIT_DEG,
        "mostPhotos": entry.MOST_PHOTOS,
        "largestPhotoBytes": images.MOST_BYTES,
        "words": {
            "mean": _("Mean {value}", value="{value}"),
            "notANumber": _("“{text}” is not a number above zero.", text="{text}"),
            "twoWays": str(reads_two_ways("{text}", "{thousands}", "{decimal}")),
            "nothingEntered": str(entry.NOTHING_ENTERED),
            "noDistance": str(entry.NO_DISTANCE),
            "tooManyPhotos": str(entry.TOO_MANY_PHOTOS),
            "tooLarge": str(images.too_large("{name}")),
            "notAPhoto": str(images.not_a_photo("{name}")),
            "uneven": str(advice.UNEVEN),
            "aligned": _("{angle} out of line: within the limit.", angle="{angle}"),
            "misaligned": str(advice.misaligned("{angle}")),
        },
    }


def _target_rules(target: ReadingTarget) -> dict[str, object]:
    shown = unit_for_reader(target.measure.unit).from_base
    least, most = target.likely_range
    figures = {"low": target.low, "high": target.high, "setTo": target.set_to, "least": least, "most": most}
    return {
        **{name: shown(value) for name, value in figures.items()},
        "slackMarks": shown(target.slack_marks_mm or 0),
        "tensionPower": 2 if target.measure is Measure.FREQUENCY else 1,
        "advice": {verdict: str(advice.what_to_do(verdict, target)) for verdict in Verdict},
        "query": str(slips.far_from_target(target, "{value}", "{hint}")),
        "noGuess": str(slips.NO_GUESS),
        "guesses": [
            {"scale": guess.scale, "offset": shown(guess.offset), "hint": str(guess.hint("{typed}", "{meant}"))}
            for guess in slips.guesses(target)
        ],
    }
