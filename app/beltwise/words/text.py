"""Translation. Placeholders are written `{name}`, and the result is always plain text."""

import gettext
from functools import cache

from beltwise.resources import TRANSLATIONS
from beltwise.words.reader import current_reader


@cache
def _catalogue(language: str) -> gettext.NullTranslations:
    path = TRANSLATIONS / f"{language}.mo"
    if not path.is_file():
        return gettext.NullTranslations()
    with path.open("rb") as compiled:
        return gettext.GNUTranslations(compiled)


def _(message: str, /, **values: object) -> str:
    """Translate now.

    >>> _("Fit {belt}", belt="B59")
    'Fit B59'
    """
    # gettext answers an empty message with the catalogue's header.
    translated = _catalogue(current_reader().language).gettext(message) if message else ""
    return translated.format_map(values) if values else translated


def ngettext(one: str, many: str, count: int, /, **values: object) -> str:
    """Translate now, choosing the form for `count`, which is also the `{count}` placeholder."""
    return _catalogue(current_reader().language).ngettext(one, many, count).format_map({"count": count, **values})


class Text:
    """A message with its values, put into the reader's language and units only when shown."""

    __slots__ = ("message", "values")

    def __init__(self, message: str, /, **values: object) -> None:
        self.message = message
        self.values = values

    def __str__(self) -> str:
        return _(self.message, **self.values)

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.message, self.values) == (other.message, other.values)

    def __hash__(self) -> int:
        return hash(self.message)
