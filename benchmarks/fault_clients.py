"""Clients that keep writing, and send each write again under its one-time key until it is acknowledged."""

import itertools
import threading
from abc import ABC, abstractmethod
from collections import Counter
from dataclasses import dataclass, field

import requests

from tests.support.visitors import Visitor, filled_in

MOST_WRITES_EACH = 400
PAUSE_S = 0.5
# Every so often a client acts as if the answer had been lost on its way.
REPEAT_EVERY = 5

ACKNOWLEDGED = "Writes acknowledged"
REPEATED = "Sent again after their answer, and given the same one"
NO_ANSWER = "Requests with no answer"
KEPT = "Forms refused, on a page that kept every value"
TOLD_TO_RETRY = "API calls refused with 503 and Retry-After"
NOT_OPENED = "Forms that could not be opened (503)"
WRONG = "Any other answer"


class GiveUpError(Exception):
    """The run is over."""


@dataclass
class Tally:
    """Counts by fault. Each write carries a note of its own, by which it is looked for afterwards."""

    fault: str = ""
    counts: Counter[tuple[str, str]] = field(default_factory=Counter)
    acknowledged: dict[str, str] = field(default_factory=dict)
    oddities: list[str] = field(default_factory=list)
    finishing: threading.Event = field(default_factory=threading.Event)
    over: threading.Event = field(default_factory=threading.Event)
    lock: threading.Lock = field(default_factory=threading.Lock)

    def count(self, what: str) -> None:
        with self.lock:
            self.counts[self.fault, what] += 1

    def so_far(self, what: str) -> int:
        return self.counts[self.fault, what]

    def note_wrong(self, reply: requests.Response) -> None:
        self.count(WRONG)
        self.oddities.append(f"{self.fault}: {reply.request.method} {reply.url} gave {reply.status_code}")


class Client(threading.Thread, ABC):
    def __init__(self, name: str, tally: Tally, address: str, credentials: dict[str, str]) -> None:
        super().__init__(name=name, daemon=True)
        self.tally, self.address, self.written = tally, address, 0
        self.visitor = Visitor()
        self.visitor.headers.update(credentials)

    def run(self) -> None:
        for number in itertools.takewhile(lambda _number: not self.tally.finishing.is_set(), range(MOST_WRITES_EACH)):
            note = f"{self.name} write {number}"
            try:
                self.begin(note)
                answer = self.until_acknowledged()
                self.tally.acknowledged[note] = self.tally.fault
                self.tally.count(ACKNOWLEDGED)
                if number % REPEAT_EVERY == 0:
                    self.tally.count(REPEATED if self.until_acknowledged() == answer else WRONG)
                self.written += 1
                self.pause()
            except GiveUpError:
                break
        self.visitor.close()

    def pause(self) -> None:
        if self.tally.over.wait(PAUSE_S):
            raise GiveUpError

    def until_acknowledged(self) -> str:
        while True:
            try:
                if answer := self.send():
                    return answer
            except requests.RequestException:
                self.tally.count(NO_ANSWER)
            self.pause()

    @abstractmethod
    def begin(self, note: str) -> None:
        """Prepares one write, which `note` names."""

    @abstractmethod
    def send(self) -> str | None:
        """Where the new record is, once the server has said so."""


class Fitter(Client):
    """Records readings on the page. After a refusal it sends only what the refusal's own page holds."""

    def begin(self, note: str) -> None:
        self.typed = {"as_found-0": "40", "as_found-1": "41", "note": note}
        self.form = None

    def send(self) -> str | None:
        if self.form is None:
            return self._open_form()
        reply = self.visitor.send_form(*self.form)
        if reply.status_code == 303:
            return reply.headers["Location"]
        if reply.status_code == 503 and "Send again" in reply.text:
            sent, self.form = self.form[1], filled_in(reply)
            if {pair for pair in sent if pair[0] != "csrf_token"} <= set(self.form[1]):
                return self.tally.count(KEPT)
        return self.tally.note_wrong(reply)

    def _open_form(self) -> str | None:
        page = self.visitor.get(self.address)
        if page.status_code == 200:
            self.form = filled_in(page, self.typed)
            return self.send()
        return self.tally.count(NOT_OPENED) if page.status_code == 503 else self.tally.note_wrong(page)


class Program(Client):
    """Receives one belt at a time through the API."""

    def begin(self, note: str) -> None:
        self.movement = {"kind": "receive", "belt": "B59", "quantity": 1, "store": "Main store", "note": note}

    def send(self) -> str | None:
        reply = self.visitor.post(self.address, json=self.movement, headers={"Idempotency-Key": self.movement["note"]})
        if reply.status_code == 201:
            return reply.headers["Location"]
        if reply.status_code == 503 and "Retry-After" in reply.headers:
            return self.tally.count(TOLD_TO_RETRY)
        return self.tally.note_wrong(reply)
