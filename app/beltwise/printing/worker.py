"""Runs slow printing work in a process of its own, so that the server's other users keep their speed."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from types import TracebackType
from typing import IO, Concatenate, ParamSpec, Self, TypeVar, cast

from beltwise.words import RefusalError, Text, current_reader, reading_as

P = ParamSpec("P")
T = TypeVar("T")

# Told how far the work has come.
Progress = Callable[[int], None]

_SILENCE_LIMIT_S = 300


class PrintFailedError(RefusalError):
    status = 500


def no_progress(_done: int) -> None:
    """For work that nobody watches."""


class Worker:
    """A child process for one task. It loads WeasyPrint at once, so start it before gathering what to print."""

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

    def run(self, task: Callable[Concatenate[Progress, P], T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Call a module-level function there, for the present reader. Its refusals are raised here."""
        with suppress(OSError):  # A child that has already died is reported below.
            _send(self._to_child, (current_reader(), task, args, kwargs))
        while True:
            kind, value = self._receive()
            if kind == "result":
                return cast(T, value)
            if kind == "refusal":
                raise cast(RefusalError, value)
            self.on_progress(cast(int, value))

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
    with suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        has_pango()
        reader, task, args, kwargs = pickle.load(sys.stdin.buffer)
        try:
            with reading_as(reader):
                result = task(lambda done: _send(to_parent, ("progress", done)), *args, **kwargs)
            _send(to_parent, ("result", result))
        except RefusalError as refusal:
            _send(to_parent, ("refusal", refusal))
