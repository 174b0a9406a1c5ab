"""Belt drive calculations, with no database, web or clock behind them.

The names exported here are Beltwise's public Python API. Every other module is internal.

>>> pump = DriveSpec(belt="B59", driver_pulley_mm=137, driven_pulley_mm=265, centres_mm=450, driver_rpm=1160)
>>> str(assess(pump).target.headline)
'Deflect 8.9 mm, 32 to 48 N'
"""

from beltwise.engineering.assessment import Assessment, Band, Finding, Measure, Severity, Step, Target
from beltwise.engineering.assessor import assess, validate
from beltwise.engineering.belt import Belt, Family
from beltwise.engineering.codes import read_belt
from beltwise.engineering.spec import DriveSpec
from beltwise.words import InputError

__all__ = [
    "Assessment",
    "Band",
    "Belt",
    "DriveSpec",
    "Family",
    "Finding",
    "InputError",
    "Measure",
    "Severity",
    "Step",
    "Target",
    "assess",
    "read_belt",
    "validate",
]
