"""What a logger's column heading means, in the languages that their software writes."""

import re
from dataclasses import dataclass
from functools import cached_property

from beltwise.exchange.tables import fold

_TIME = re.compile(
    r"time|date|fecha|hora|tiempo|zeit|datum|heure|horodat|\b(at|ts|data|day|dia|epoch|utc|gmt|created)\b"
)
_TEMPERATURE = re.compile(
    r"temp(?!s\b|o\b)(?<!tiemp)|celsius|fahrenheit|dry ?bulb|bulbo seco|温度|\b(t|ta|tmp|tair|airtc?)\b"
)
_HUMIDITY = re.compile(r"humid|humed|hygro|feucht|umid|vocht|湿度|\b(rh|hr|rf|hum|humi|r h|h r|relhum)\b")
# Columns in degrees or per cent that are not the air's temperature or its relative humidity.
_SOMETHING_ELSE = re.compile(
    r"dew|rocio|taupunkt|tau punkt|rosee|rugiada|orvalho|dauw|露点|frost|wet ?bulb|bulbo humedo|feuchtkugel"
    r"|heat ?ind|humidex|feels|apparent|sensacion|chill|alarm|threshold|limit|umbral|set ?point|consigna"
    r"|batt|bater|soil|suelo|absolut|specific|ratio\b|g/m|g/kg|vpd|colou?r|offset|delta|diff|status"
    r"|\b(dp|dpt|td|tdp|tdew|tw|wb|wbt|wbgt|abs|cpu|pcb|lux|luz|mkt|std|stdev|unit|units|unidad|ptemp)\b"
)
# Taken only where the file has nothing better.
_SECOND_BEST = re.compile(
    r"\b(min|max|minim\w+|maxim\w+|hi|lo|high|low|highest|lowest|outdoors?|outside|exterior|aussen\w*|surface)\b"
)
_NOT_A_CLOCK = re.compile(r"elapsed|duration|duracion|transcurrido|dauer|(run|up) ?time|interval|offset")
_ZONE = re.compile(r"time ?zone|tz|zona horaria|zeitzone|(utc|gmt|tz|time ?zone) offset")
_SENSOR = re.compile(
    r"(sensor|device|logger|probe|serial|location|room|sonda|dispositivo|ubicacion)( ?(id|name|number|no))?|name"
)
_VALUE = re.compile(r"(value|reading|measurement|state|valor|lectura|wert|messwert|valeur)( °?[cf]| %.*)?")
_CHANNEL = re.compile(r"\b(units?|unidad|einheit|sensor|channel|canal|parameter|variable|type|metric|entity|name)\b")
# Onset's software adds serial numbers and the user's own label, which may hold any word.
_ASIDE = re.compile(r"\(LGR S/N.*\)")
_EVENT = re.compile(r"host|coupler|end of file|event|serial|note|comment|button|start|stop|mark|logged")
_FAHRENHEIT = re.compile(r"fahrenheit|(?:°|deg\w*|grad\w*|\*) ?f\b|\b(?:temp\w*?|t) ?f\b|[(\[]\W?f[)\]]|\sf$")
_CELSIUS = re.compile(r"celsius|centigrad|(?:°|deg\w*|grad\w*|\*) ?c\b|\b(?:temp\w*?|t|airt) ?c\b|[(\[]\W?c[)\]]|\sc$")
_BARE_PER_CENT = re.compile(r"(?:\b(?:ch|no|channel|canal|kanal|value|valor)\b|[^a-z])*")


@dataclass(frozen=True)
class Heading:
    """A column's heading, joined with any row of units below it."""

    text: str

    @cached_property
    def _words(self) -> str:
        plain = _ASIDE.sub("", self.text).replace("˚", "°")
        spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Za-z])(?=\d)", " ", plain)
        return " ".join(re.sub(r"[_.,]", " ", fold(spaced)).split())

    @property
    def is_time(self) -> bool:
        return bool(_TIME.search(self._words))

    @property
    def is_duration(self) -> bool:
        return bool(_NOT_A_CLOCK.search(self._words))

    @property
    def is_zone(self) -> bool:
        return bool(_ZONE.fullmatch(self._words))

    @property
    def is_sensor(self) -> bool:
        return bool(_SENSOR.fullmatch(self._words))

    @property
    def is_value(self) -> bool:
        """Whether it leaves other columns to say what was measured."""
        return bool(_VALUE.fullmatch(self._words))

    @property
    def names_channels(self) -> bool:
        return bool(_CHANNEL.search(self._words))

    @property
    def is_event(self) -> bool:
        return not self.text or (bool(_EVENT.search(self._words)) and not self.is_measure)

    @property
    def is_store(self) -> bool:
        return self._words in {"store", "almacen"}

    @property
    def is_measure(self) -> bool:
        return bool(self.temperature_rank or self.humidity_rank)

    @property
    def names_a_measure(self) -> bool:
        """Whether it does so in words, as a row of units does not."""
        return self.is_measure and not re.fullmatch(r"\W*(deg\w* ?)?[cf]?\W*|\W*% ?\w ?\w\W*", self._words)

    @property
    def temperature_unit(self) -> str | None:
        fahrenheit, celsius = _FAHRENHEIT.search(self._words), _CELSIUS.search(self._words)
        return None if bool(fahrenheit) == bool(celsius) else "F" if fahrenheit else "C"

    @property
    def temperature_rank(self) -> int:
        """How surely this is the air's temperature; 0 where it is not."""
        if "%" in self._words:
            return 0
        named = bool(_TEMPERATURE.search(self._words))
        if not named and _HUMIDITY.search(self._words):
            return 0
        return self._rank(named, by_unit=self.temperature_unit is not None)

    @property
    def humidity_rank(self) -> int:
        """How surely this is relative humidity; 0 where it is not."""
        if self.temperature_rank:
            return 0
        bare_per_cent = "%" in self._words and bool(_BARE_PER_CENT.fullmatch(self._words))
        return self._rank(bool(_HUMIDITY.search(self._words)), by_unit=bare_per_cent)

    def _rank(self, named: bool, *, by_unit: bool) -> int:
        if not (named or by_unit) or _SOMETHING_ELSE.search(self._words):
            return 0
        return 1 if _SECOND_BEST.search(self._words) else 3 if named else 2
