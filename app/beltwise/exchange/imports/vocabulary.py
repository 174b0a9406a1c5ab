"""Reduces a heading to its meaning, so that "Motor Sheave (in)" and "Polea motriz" name one column."""

import re
from dataclasses import dataclass
from functools import lru_cache

from beltwise.exchange.tables import find_unit, fold
from beltwise.words.units import Unit

_SAME_WORDS = {
    "machine": "machines maquina equipment equip equipo asset activo",
    "tag": "etiqueta",
    "id": "identifier identificador ident",
    "number": "no nr num numero nro # n°",
    "code": "codigo cod",
    "name": "nombre denominacion",
    "description": "descripcion desc descr designation designacion",
    "belt": "belts correa correas banda bandas faja vbelt",
    "count": "qty quantity cantidad cant",
    "maker": "manufacturer mfr mfg make brand fabricante marca",
    "module": "modules modulo modulos",
    "pulley": "pulleys sheave polea",
    "driver": "motor driving motriz motora conductora impulsora dr",
    "driven": "conducida conducido receptora movida impulsada dn",
    "centres": "centre center centers ctr ctrs centro centros ejes crs",
    "distance": "dist distancia spacing separacion",
    "speed": "vel velocidad revoluciones",
    "power": "potencia",
    "width": "ancho anchura",
    "thickness": "espesor grosor",
    "elongation": "elongacion alargamiento stretch",
    "marks": "mark marcas",
    "date": "fecha dated",
    "time": "hora",
    "installed": "install installation fitted fitting instalacion instalada instalado montaje montada",
    "last": "latest ultima ultimo",
    "checked": "check inspection inspected revision revisada revisado inspeccion",
    "interval": "intervalo periodicidad",
    "frequency": "freq frecuencia",
    "drive": "transmision accionamiento",
    "type": "tipo",
    "size": "tamano",
    "diameter": "dia diam diametro ø",
}
_MEANING = {word: meaning for meaning, words in _SAME_WORDS.items() for word in words.split()}
_JOINING = frozenset({"of", "the", "on", "to", "per", "de", "del", "la", "el", "las", "los", "en", "entre", "por"})
_QUALIFYING = frozenset({"diameter", "pitch", "pd", "dp", "primitivo", "nominal", "rated", "size", "current", "actual"})
_IMPLIED_BY_UNIT = {"kW": "power", "rpm": "speed"}
# Outside brackets these are likelier to be words: "N correas", "Pulley dia", "Centres C".
_ALSO_WORDS = frozenset({"c", "d", "f", "h", "u", "x", "dia", "day", "year", "ano", "month", "mes", "off", "unidades"})
_BRACKETS = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_DOTTED = re.compile(r"\b[a-z](\.[a-z]\b)+")
_LONGEST_HEADING = 120


@dataclass(frozen=True, slots=True)
class Meaning:
    """`core` is `words` without those that only qualify, such as "nominal" or a remark in brackets."""

    words: frozenset[str]
    core: frozenset[str]
    unit: Unit | None


@lru_cache(maxsize=4096)
def meaning_of(heading: str) -> Meaning:
    """
    >>> meaning_of("Motor Sheave (in)").words == meaning_of("POLEA MOTRIZ").words
    True
    """
    text = fold(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading[:_LONGEST_HEADING]))
    text = _DOTTED.sub(lambda initials: initials[0].replace(".", ""), text)
    unit = next(filter(None, map(find_unit, _BRACKETS.findall(text))), None)
    remarks = [word for remark in _BRACKETS.findall(text) if not find_unit(remark) for word in _split(remark)]
    words = _split(_BRACKETS.sub(" ", text))
    if unit is None:
        unit = _take_unit(remarks) or _take_unit(words)
    else:  # "centres_mm (mm)" says it twice.
        words = [word for word in words if word in _ALSO_WORDS or find_unit(word) != unit]
    if unit and unit.base in _IMPLIED_BY_UNIT:
        words.append(_IMPLIED_BY_UNIT[unit.base])
    return Meaning(_meanings(words + remarks), _meanings(words) - _QUALIFYING, unit)


def _split(text: str) -> list[str]:
    return re.findall(r"(?:r|rev|1)/min|n°|[^\W\d_]+|\d+|[#%\"”]", text)


def _take_unit(words: list[str]) -> Unit | None:
    """Removes the unit from the words. Only power and speed are named by a unit that is not last: "HP motor"."""
    for position, word in reversed(list(enumerate(words))):
        unit = None if word in _ALSO_WORDS else find_unit(word)
        if unit and (position == len(words) - 1 or unit.base in _IMPLIED_BY_UNIT or word == "%"):
            del words[position]
            if words[-1:] == ["in"]:  # "Centres in mm"
                words.pop()
            return unit
    return None


def _meanings(words: list[str]) -> frozenset[str]:
    return frozenset(_MEANING.get(word, word) for word in words) - _JOINING
