"""Any run of movements, set against a tally that is kept without the ledger."""

from collections import Counter

import pytest
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

from beltwise.plant.stock import ledger, moving
from beltwise.plant.stock.holdings import Selection, balances, holdings
from beltwise.plant.stock.moving import Source
from beltwise.words import ConflictError
from tests.support.stock import bin_of, shelve

PLACES = [("A1", "Main"), ("A2", "Main"), ("1", "Yard")]
places, quantities, picks = st.integers(0, len(PLACES) - 1), st.integers(1, 5), st.integers(0, 20)


class Stockroom(RuleBasedStateMachine):
    def __init__(self, plant, belt):
        super().__init__()
        self.plant, self.belt = plant, belt
        self.bins = [bin_of(plant, *place) for place in PLACES]
        self.lots, self.undoable, self.entries = [], [], 0
        self.tally, self.out = Counter(), Counter()

    def attempt(self, act, lot, changes, out=0, undoable=True):
        """The movement must go through exactly when it leaves nothing below zero."""
        possible = self.out[lot.id] + out >= 0 and all(self.tally[lot.id, b] + n >= 0 for b, n in changes.items())
        if not possible:
            with pytest.raises(ConflictError):
                act()
            return False
        movement = act()
        self.tally.update({(lot.id, bin_id): change for bin_id, change in changes.items()})
        self.out[lot.id] += out
        self.entries += 1
        if undoable:
            self.undoable.append((movement, lot, changes, out))
        return True

    def spot(self, pick, place):
        lot, bin_ = self.lots[pick % len(self.lots)], self.bins[place]
        return lot, bin_, Source.of(lot, bin_)

    @initialize(place=places)
    def first_delivery(self, place):
        self.receive(place, 6)

    @precondition(lambda self: len(self.lots) < 3)
    @rule(place=places, quantity=quantities)
    def receive(self, place, quantity):
        lot = shelve(self.plant, quantity, self.belt, bin=PLACES[place][0], store=PLACES[place][1])
        self.lots.append(lot)
        self.attempt(lambda: self.plant.first(ledger.movements(self.plant)), lot, {self.bins[place].id: quantity})

    @rule(pick=picks, place=places, quantity=quantities)
    def issue(self, pick, place, quantity):
        lot, bin_, source = self.spot(pick, place)
        self.attempt(lambda: moving.issue(self.plant, source, quantity).movement, lot, {bin_.id: -quantity}, quantity)

    @rule(pick=picks, place=places, quantity=quantities)
    def bring_back(self, pick, place, quantity):
        lot, bin_, source = self.spot(pick, place)
        self.attempt(
            lambda: moving.return_unused(self.plant, source, quantity, bin_), lot, {bin_.id: quantity}, -quantity
        )

    @rule(pick=picks, place=places, quantity=quantities)
    def scrap(self, pick, place, quantity):
        lot, bin_, source = self.spot(pick, place)
        self.attempt(lambda: moving.scrap(self.plant, source, quantity), lot, {bin_.id: -quantity})

    @rule(pick=picks, place=places, quantity=quantities)
    def transfer(self, pick, place, quantity):
        (lot, bin_, source), to = self.spot(pick, place), self.bins[place - 1]
        changes = {bin_.id: -quantity, to.id: quantity}
        self.attempt(lambda: moving.transfer(self.plant, source, quantity, to), lot, changes)

    @rule(pick=picks, place=places, counted=st.integers(0, 8))
    def count(self, pick, place, counted):
        lot, bin_, source = self.spot(pick, place)
        changes = {bin_.id: counted - self.tally[lot.id, bin_.id]}
        self.attempt(lambda: moving.count(self.plant, source, counted, bin_), lot, changes)

    @precondition(lambda self: self.undoable)
    @rule(pick=picks)
    def reverse(self, pick):
        movement, lot, changes, out = self.undoable[pick % len(self.undoable)]
        opposite = {bin_id: -change for bin_id, change in changes.items()}
        if self.attempt(lambda: ledger.reverse(self.plant, movement), lot, opposite, -out, undoable=False):
            del self.undoable[pick % len(self.undoable)]

    @invariant()
    def the_ledger_agrees_with_the_tally(self):
        selection = Selection([self.belt])
        assert {each.spot: each.quantity for each in holdings(self.plant, selection)} == +self.tally
        assert min(balances(self.plant, [lot.id for lot in self.lots]).values()) >= 0
        assert self.plant.count(ledger.movements(self.plant, selection)) == self.entries


@pytest.mark.sqlite_only
def test_the_ledger_always_adds_up(plant):
    belts = (f"B{length_mm}" for length_mm in range(1000, 9000))
    few = settings(max_examples=8, stateful_step_count=25)
    run_state_machine_as_test(lambda: Stockroom(plant, next(belts)), settings=few)
