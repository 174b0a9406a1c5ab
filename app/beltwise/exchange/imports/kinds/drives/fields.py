"""The drive columns, and the headings that plants give them.

A heading is compared by meaning (see `vocabulary`), so "driver pulley" also stands for "Motor Sheave" and
"Polea motriz". "Small pulley" is left out on purpose: the small one is not always the driver.
"""

from beltwise.engineering.spec import INPUTS
from beltwise.exchange.drive_columns import OTHER_INPUTS
from beltwise.exchange.imports.fields import Field, Holds
from beltwise.words import Text

TAG = Field(
    "tag",
    Text("Tag"),
    required=True,
    headings="machine tag, tag number, tag id, machine id, machine number, machine code, functional location, kks,"
    "machine ref, id, code, machine, unit id, unit number, ref, referencia, item",
)
DRIVE = Field("drive", Text("Drive"), Holds.CODE, headings="drive name, drive id, drive position, position, posicion")


def _input(name: str, headings: str, possible: tuple[float, float] | None = None) -> Field:
    declared = INPUTS[name]
    possible = possible or (declared.low, declared.high)
    return Field(name, declared.label, Holds.NUMBER, headings=headings, unit=declared.unit, possible=possible)


FIELDS = (
    TAG,
    Field("name", Text("Name"), headings="machine name, description, machine description, machine, service, servicio"),
    Field("site", Text("Site"), headings="site name, sede, plant, planta, works, factory, fabrica, facility"),
    Field(
        "area",
        Text("Area"),
        headings="area name, zone, zona, sector, department, dept, departamento, seccion, location, ubicacion",
    ),
    DRIVE,
    Field(
        "belt",
        INPUTS["belt"].label,
        Holds.CODE,
        headings="belt code, belt size, belt type, belt ref, belt referencia, belt description, belt part number,"
        "v belt, belt spec, belt model, belt modelo, belt medida, belt number, size",
    ),
    Field(
        "belts",
        INPUTS["belts"].label,
        Holds.WHOLE,
        headings="belt count, count, belt number, n belts, belts set, belts juego, unidades",
    ),
    Field("maker", Text("Maker"), Holds.CODE, headings="belt maker"),
    Field("modules", INPUTS["modules"].label, Holds.CODE, headings="module numbers, belt modules, match codes"),
    _input("driver_pulley_mm", "drive pulley, driver, driver pulley 1, pulley 1, d 1"),
    _input(
        "driven_pulley_mm",
        "driven, fan pulley, pump pulley, machine pulley, blower pulley, compressor pulley, load pulley,"
        "pulley ventilador, pulley bomba, pulley 2, d 2",
    ),
    _input("centres_mm", "centres distance, shaft centres, shaft distance, centres centres distance, c c, cd"),
    _input("driver_rpm", "driver speed, speed, drive speed, input speed, driver pulley speed", (20, 30_000)),
    _input("power_kw", "driver power, drive power", (0.001, 2000)),
    _input("width_mm", "belt width"),
    _input("thickness_mm", "belt thickness"),
    Field("alloy", INPUTS["alloy"].label, Holds.CODE, headings="aleacion, belt alloy"),
    _input("elongation_pct", "initial elongation, elongation inicial, belt elongation"),
    _input("marks_mm", "marks distance, reference marks, marks referencia, slack marks distance"),
    Field(
        "installed_on",
        Text("Installed on"),
        Holds.DATE,
        headings="installed date, belt installed, belt installed date, last installed, last changed, last replaced,"
        "date changed, date replaced, last cambio, date cambio, date last cambio",
    ),
    Field(
        "last_checked_on",
        Text("Last checked on"),
        Holds.DATE,
        headings="last checked date, checked, checked date, last tensioned, last service, last tensado",
    ),
    Field(
        "interval_days",
        Text("Days between checks"),
        Holds.WHOLE,
        unit="days",
        headings="checked interval, checked frequency, days between checks, frequency, checked every, every,"
        "revisar cada, cada, pm interval, pm frequency, service interval",
    ),
    Field("code", Text("Label code"), Holds.CODE, in_template=False, from_export=True),
    Field(OTHER_INPUTS, Text("Other inputs"), Holds.CODE, in_template=False, from_export=True),
)
