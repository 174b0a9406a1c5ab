"""Who is reading: the language and units in force for this request or command."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from enum import StrEnum

LANGUAGES = {"en": "English", "es": "Español"}


class Units(StrEnum):
    METRIC = "metric"
    METRIC_KGF = "metric-kgf"
    INCH_POUND = "inch-pound"


@dataclass(frozen=True)
class Reader:
    language: str = "en"
    units: Units = Units.METRIC


_DEFAULT = Reader()
_current = ContextVar("reader", default=_DEFAULT)


def current_reader() -> Reader:
    return _current.get()


@contextmanager
def reading_as(reader: Reader) -> Iterator[None]:
    token = _current.set(reader)
    try:
        yield
    finally:
        _current.reset(token)
