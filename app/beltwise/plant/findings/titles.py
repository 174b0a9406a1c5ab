"""A few words for each kind of finding, to group and filter them by."""

from beltwise.words import Text

TITLES = {
    "bad-input": Text("Cannot be assessed"),
    "balance-pulleys": Text("Pulleys need balancing"),
    "banded-advised": Text("Banded belt advised"),
    "centres-out-of-range": Text("Centres out of range"),
    "chemical-attack": Text("Chemical attack"),
    "coating-too-hot": Text("Coating too hot"),
    "dirt-on-belt": Text("Oil or dust on the belt"),
    "elongation-out-of-range": Text("Unusual elongation"),
    "elongation-unknown": Text("Elongation not recorded"),
    "flanged-pulley": Text("Flanged pulley"),
    "length-mismatch": Text("Length mismatch"),
    "maker-target-doubtful": Text("Doubtful maker's target"),
    "maker-target-unfinished": Text("Unfinished maker's target"),
    "marks-doubtful": Text("Doubtful mark spacing"),
    "mass-doubtful": Text("Doubtful mass"),
    "may-slip": Text("May slip"),
    "oil-on-belt": Text("Oil on the belt"),
    "outside-table": Text("Outside the tables"),
    "over-belted": Text("Far over-belted"),
    "overloaded": Text("Overloaded"),
    "overstressed": Text("Overstressed"),
    "power-unused": Text("Power not used for the target"),
    "pulley-list-differs": Text("Pulley list differs"),
    "pulley-too-narrow": Text("Pulley too narrow"),
    "pulley-too-small": Text("Pulley too small"),
    "rating-unproven": Text("Rating not proven"),
    "ratio-too-high": Text("Ratio too high"),
    "reverse-bending": Text("Reverse bending"),
    "set-count": Text("Modules and belts disagree"),
    "set-mismatch": Text("Mismatched set"),
    "speed-too-high": Text("Speed too high"),
    "static-risk": Text("Risk of static"),
    "tension-low": Text("Very low tension"),
    "timing-mismatch": Text("Timing pulley mismatch"),
    "too-little-wrap": Text("Too little wrap"),
    "wrong-crown": Text("Wrong crown"),
    "wrong-for-layout": Text("Wrong belt for the layout"),
    "wrong-for-surroundings": Text("Wrong belt for the surroundings"),
    "wrong-joint": Text("Wrong joint"),
}


def title_of(code: str) -> str:
    """A finding stored under older rules may have a code that is no longer known."""
    return str(TITLES.get(code, code))
