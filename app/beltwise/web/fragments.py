"""Parts of a page that are rendered once and kept, under everything that they were made from.

Nothing has to tell this cache of a change, here or on another server: changed inputs are another key.
"""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import lru_cache

from flask import current_app, request
from markupsafe import Markup

from beltwise.engineering import Assessment
from beltwise.words import current_reader

MOST_KEPT = 400


@dataclass(frozen=True, eq=False)
class _ThisOne:
    """Matches one assessment alone. That cannot change, and while it is held here no other can take its `id`."""

    assessment: Assessment

    def __hash__(self) -> int:
        return id(self.assessment)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ThisOne) and other.assessment is self.assessment


@lru_cache(maxsize=MOST_KEPT)
def _shelf(*_key: Hashable) -> list[Markup]:
    return []


def kept(name: str, *inputs: Hashable | Assessment, caller: Callable[[], Markup]) -> Markup:
    """For `{% call kept("name", a, b) %}`. The body may use those inputs, the reader and `url_for`, and no more."""
    key = (_ThisOne(each) if isinstance(each, Assessment) else each for each in inputs)
    shelf = _shelf(current_app.jinja_env, current_reader(), request.script_root, name, *key)
    if not shelf:
        shelf.append(caller())
    return shelf[0]
