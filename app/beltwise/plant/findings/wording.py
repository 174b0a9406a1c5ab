"""A finding's wording as JSON and back, so that it can still be translated and converted when it is read."""

import hashlib
from dataclasses import astuple
from typing import Any

from beltwise.engineering import Finding, Severity
from beltwise.records.findings import DriveFinding
from beltwise.words import Quantity, QuantityRange, Text

_PARTS = ("cause", "remedy", "source")
_SEVERITIES = tuple(Severity)


def packed(finding: Finding) -> dict[str, Any]:
    return {part: _pack(getattr(finding, part)) for part in _PARTS}


def unpacked(row: DriveFinding) -> Finding:
    return Finding(row.code, _SEVERITIES[row.rank], *(_unpack(row.wording[part]) for part in _PARTS))


def fingerprint(finding: Finding) -> str:
    """Changes with the severity and the figures in the cause, and not with a mere rewording."""
    return hashlib.sha256(repr((finding.severity.value, _figures(finding.cause))).encode()).hexdigest()[:16]


def _pack(value: object) -> Any:
    if isinstance(value, Text):
        return {"text": value.message, "values": {name: _pack(each) for name, each in value.values.items()}}
    if isinstance(value, Quantity):
        return {"quantity": [value.value, value.unit, value.decimals]}
    if isinstance(value, QuantityRange):
        return {"range": list(astuple(value))}
    return value if isinstance(value, int | float) else str(value)


def _unpack(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if "text" in value:
        return Text(value["text"], **{name: _unpack(each) for name, each in value["values"].items()})
    return Quantity(*value["quantity"]) if "quantity" in value else QuantityRange(*value["range"])


def _figures(value: object) -> list[str]:
    if isinstance(value, Text):
        return sorted(figure for each in value.values.values() for figure in _figures(each))
    if isinstance(value, Quantity):
        return [f"{value.value:.6g}"]
    return [f"{value.low:.6g} {value.high:.6g}" if isinstance(value, QuantityRange) else str(value)]
