"""Runs slow printing work in a process of its own, so that the server's other users keep their speed."""

import gc
import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from types import TracebackType
from typing import IO, Any, Concatenate, ParamSpec, Self, TypeVar, cast

from beltwise.words import Reader, RefusalError, Text, current_reader, reading_as

P = ParamSpec("P")
T = TypeVar("T")

# Told how far the work has come.
Progress = Callable[[int], None]

_SILENCE_LIMIT_S = 300
_ALLOCATIONS_A_COLLECTION = 50_000


class PrintFailedError(RefusalError):
    status = 500


def no_progress(_done: int) -> None:
    """For work that nobody watches."""


class Worker:
    """A child process. It loads WeasyPrint at once, so start it before gathering what to print."""

    def __init__(self, on_progress: Progress = no_progress) -> None:
        self.on_progress = on_progress
        command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._to_child = cast(IO[bytes], self._process.stdin)
        self._from_child = cast(IO[bytes], self._process.stdout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        self._process.kill()
        self._process.wait()
        self._from_child.close()
        with suppress(OSError):
            self._to_child.close()

    def prepare(self, task: Callable[Concatenate[Progress, P], object], *args: P.args, **kwargs: P.kwargs) -> None:
        """Has the child call a function while this process gets on, for what it loads rather than for its result."""
        self._ask(task, args, kwargs, wants_answer=False)

    def run(self, task: Callable[Concatenate[Progress, P], T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Call a module-level function there, for the present reader. Its refusals are raised here."""
        self._ask(task, args, kwargs, wants_answer=True)
        while True:
            kind, value = self._receive()
            if kind == "result":
                return cast(T, value)
            if kind == "refusal":
                raise cast(RefusalError, value)
            self.on_progress(cast(int, value))

    def _ask(self, task: object, args: object, kwargs: object, wants_answer: bool) -> None:
        with suppress(OSError):  # A child that has died is noticed when its answer fails to come.
            _send(self._to_child, (current_reader(), task, args, kwargs, wants_answer))

    def _receive(self) -> tuple[str, object]:
        watchdog = threading.Timer(_SILENCE_LIMIT_S, self._process.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            return cast(tuple[str, object], pickle.load(self._from_child))
        except (EOFError, pickle.UnpicklingError):
            raise PrintFailedError(Text("Printing stopped before it was finished. Try again.")) from None
        finally:
            watchdog.cancel()


def _send(pipe: IO[bytes], message: object) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """The child's side. It ends when its parent does, at the next message."""
    from beltwise.printing.support import has_pango

    to_parent = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    # Whatever a library prints must not get among the messages.
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    # The child is short-lived, and collecting as often as usual would take a tenth of its time.
    gc.set_threshold(_ALLOCATIONS_A_COLLECTION)
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        has_pango()
        while True:
            _carry_out(to_parent, *pickle.load(sys.stdin.buffer))


def _carry_out(
    to_parent: IO[bytes], reader: Reader, task: Callable[..., object], args: Any, kwargs: Any, wants_answer: bool
) -> None:
    def tell(kind: str, value: object) -> None:
        if wants_answer:
            _send(to_parent, (kind, value))

    try:
        with reading_as(reader):
            tell("result", task(partial(tell, "progress"), *args, **kwargs))
    except RefusalError as refusal:
        tell("refusal", refusal)
