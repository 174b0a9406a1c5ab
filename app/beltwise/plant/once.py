"""Nothing is recorded twice: a write that is sent again gets its first answer."""

import hashlib
from collections.abc import Callable
from datetime import timedelta
from typing import TypeVar, cast

from sqlmodel import col, delete, select

from beltwise.plant.context import Plant
from beltwise.records.housekeeping import WriteKey
from beltwise.words import InputError, Text

T = TypeVar("T")
# A phone can sit in a locker for a long time with a write whose answer it never saw.
KEPT_FOR = timedelta(days=180)


class KeyReusedError(InputError):
    pass


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode(errors="backslashreplace")).hexdigest()


def once(plant: Plant, key: str | None, content: str, write: Callable[[], T]) -> T:
    """Runs `write` and stores its answer, which must be JSON, in one transaction. `content` is what was asked."""
    with plant.writing():
        if not key:
            return write()
        own_key = _digest(f"{plant.actor.id}:{key}")
        earlier = plant.first(select(WriteKey).where(WriteKey.key == own_key))
        if earlier is None:
            answer = write()
            plant.session.add(WriteKey(key=own_key, fingerprint=_digest(content), answer=answer, at=plant.now))
            return answer
        if earlier.fingerprint != _digest(content):
            raise KeyReusedError("Idempotency-Key", Text("This key was already used for a different request."))
        return cast(T, earlier.answer)


def forget_old_keys(plant: Plant) -> None:
    with plant.writing():
        plant.session.exec(delete(WriteKey).where(col(WriteKey.at) < plant.now - KEPT_FOR))
