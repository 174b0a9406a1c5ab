"""The reading columns, and the headings that plants give them."""

from beltwise.exchange.imports.fields import Field, Holds
from beltwise.exchange.imports.kinds.drives.fields import DRIVE, TAG
from beltwise.words import Text

FIELDS = (
    TAG,
    DRIVE,
    Field(
        "taken_at",
        Text("Date"),
        Holds.MOMENT,
        required=True,
        headings="date time, date and time, date y time, timestamp, date, date taken, taken, reading date,"
        "date lectura, checked, checked date, measured, measured at, when",
    ),
    Field("time", Text("Time of day"), Holds.CELL, headings="time taken", in_template=False),
    Field("method", Text("Method"), Holds.CODE, headings="metodo, type, reading type, type lectura"),
    Field("unit", Text("Unit"), Holds.CODE, headings="units, unidad, unidades, uom"),
    Field(
        "as_found",
        Text("As found"),
        Holds.CELL,
        headings="found, before, encontrado, como se encontro, antes, force found, force as found, frequency found,"
        "frequency as found, value, values, valor, valores, reading, readings, lectura, measurement, medida, medicion",
    ),
    Field(
        "as_left",
        Text("As left"),
        Holds.CELL,
        headings="left, after, dejado, como se dejo, despues, force left, force as left,"
        "frequency left, frequency as left",
    ),
    Field(
        "force",
        Text("Force as found"),
        Holds.CELL,
        headings="deflection force, fuerza, fuerza flecha",
        in_template=False,
    ),
    Field(
        "frequency",
        Text("Frequency as found"),
        Holds.CELL,
        headings="span frequency, belt frequency",
        in_template=False,
    ),
    Field("marks", Text("Mark spacing as found"), Holds.CELL, headings="marks distance", in_template=False),
    Field("confirmed", Text("Unusual value confirmed"), Holds.CODE, headings="confirmado, confirmada"),
    Field("offset_mm", Text("Pulley offset"), Holds.NUMBER, unit="mm", possible=(0, 500), headings="desalineacion"),
    Field("offset_over_mm", Text("Offset measured over"), Holds.NUMBER, unit="mm", possible=(20, 50_000)),
    Field("belt_condition", Text("State of the belts"), Holds.CODE, headings="belt state, belt estado"),
    Field("groove_condition", Text("State of the pulleys"), Holds.CODE, headings="pulley condition, pulley estado"),
    Field("note", Text("Note"), headings="notes, comment, comments, remarks, nota, notas, observaciones, comentarios"),
    Field(
        "taken_by",
        Text("Taken by"),
        Holds.CODE,
        headings="by, who, checked by, measured by, fitter, technician, montador, tecnico, mecanico, realizado",
    ),
)
