"""How each lot is keeping: what is left of its shelf life, and whether it has warmed up after the cold."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time, timedelta
from functools import cached_property

import sqlalchemy as sa
from sqlmodel import col, func, select

from beltwise.engineering import Family, read_belt
from beltwise.engineering.climate.limits import SPOILED_ABOVE_C, WARM_UP
from beltwise.engineering.climate.periods import Period
from beltwise.engineering.climate.shelf_life import Exposure, Move, Stretch, expiry_date, trace_exposure
from beltwise.plant.climate.conditions import format_length, periods_by_store
from beltwise.plant.context import Plant
from beltwise.plant.stock.holdings import Holding, Spot
from beltwise.records.climate import ClimatePeriod
from beltwise.records.stock import Movement, MovementKind, MovementLine
from beltwise.records.stores import Bin, Store
from beltwise.words import Quantity, Text, format_date

RUBBER_FAMILIES = (Family.V, Family.RIBBED, Family.SYNCHRONOUS)
EXPIRING_WITHIN = timedelta(days=180)
SHORTEST_GAP = timedelta(days=2)
_LOTS_A_QUERY = 5000


@dataclass(frozen=True)
class Keeping:
    """An estimate. `expires_on` is None for belts that are not rubber, for which no shelf life is published."""

    holding: Holding
    exposure: Exposure
    now: datetime

    @cached_property
    def expires_on(self) -> date | None:
        return expiry_date(self.holding.dated, self.exposure) if is_rubber(self.holding) else None

    @property
    def overheated(self) -> bool:
        return self.exposure.overheated and is_rubber(self.holding)

    @property
    def expired(self) -> bool:
        return self.overheated or self._ends_before(self.now)

    @property
    def expiring(self) -> bool:
        return self.overheated or self._ends_before(self.now + EXPIRING_WITHIN)

    @property
    def days_left(self) -> int:
        return 0 if self.expired or self.expires_on is None else (self.expires_on - self.now.date()).days

    @property
    def cold_for(self) -> timedelta | None:
        """How much longer the belts must warm up, if they must."""
        warm_at = self.exposure.warm_at()
        return min(WARM_UP, warm_at - self.now) if warm_at and warm_at > self.now else None

    def _ends_before(self, instant: datetime) -> bool:
        return self.expires_on is not None and self.expires_on < instant.date()

    @property
    def gaps(self) -> list[Stretch]:
        """The times since it was made with no known temperature. Only right where read with `whole_record`."""
        return self.exposure.gaps(_midnight(self.holding.dated), self.now, SHORTEST_GAP)

    def warnings(self) -> list[Text]:
        """What whoever takes these belts must know."""
        lot, warnings = self.holding.code, []
        if self.overheated:
            warnings.append(
                Text(
                    "Lot {lot} has been stored above {limit}, which spoils rubber. Inspect it, or scrap it.",
                    lot=lot,
                    limit=Quantity(SPOILED_ABOVE_C, "°C"),
                )
            )
        elif self.expired and self.expires_on:
            warnings.append(
                Text(
                    "Lot {lot} expired on {date} (an estimate). Inspect it for cracks and hardening before fitting.",
                    lot=lot,
                    date=format_date(self.expires_on),
                )
            )
        if self.cold_for:
            warnings.append(
                Text(
                    "Lot {lot} has not had its 48 hours at room temperature after the cold. "
                    "Let it warm up, wrapped, for {length} before fitting.",
                    lot=lot,
                    length=format_length(self.cold_for),
                )
            )
        return warnings


def is_rubber(holding: Holding) -> bool:
    return read_belt(holding.belt).family in RUBBER_FAMILIES


def _midnight(day: date) -> datetime:
    return datetime.combine(day, time(), UTC)


def keeping_of(plant: Plant, shelf: Sequence[Holding], *, whole_record: bool = False) -> dict[Spot, Keeping]:
    """Without `whole_record` only the hot and the recent periods are read: enough for all but gaps and damp."""
    if not shelf:
        return {}
    now = plant.now
    moves = _moves(plant, {holding.lot_id: holding.received_on for holding in shelf})
    store_ids = {move.store for of_lot in moves.values() for move in of_lot}
    periods = _periods(plant, store_ids, whole_record)
    exposures = {lot_id: trace_exposure(of_lot, periods, now) for lot_id, of_lot in moves.items()}
    keeping = {}
    for holding in shelf:
        exposure = exposures[holding.lot_id][holding.store_id]
        colds = [at for at in (exposure.last_cold_at, holding.arrived_cold_at) if at]
        keeping[holding.spot] = Keeping(holding, replace(exposure, last_cold_at=max(colds, default=None)), now)
    return keeping


def expiring(plant: Plant, shelf: Sequence[Holding]) -> list[Keeping]:
    """The holdings that have expired or soon will, soonest first. Only those that could have are traced."""
    hottest = sa.case((col(ClimatePeriod.highest_c) > SPOILED_ABOVE_C, col(ClimatePeriod.ended_at)))
    heat = select(func.sum(ClimatePeriod.extra_ageing_s), func.max(hottest)).execution_options(all_sites=True)
    all_extra_s, last_overheated_at = plant.session.exec(heat).one()
    at_worst, horizon = Exposure(timedelta(seconds=all_extra_s or 0)), (plant.now + EXPIRING_WITHIN).date()
    old_days = {day for day in {holding.dated for holding in shelf} if expiry_date(day, at_worst) <= horizon}
    last_overheated_on = last_overheated_at.date() + timedelta(days=1) if last_overheated_at else date.min
    suspects = [each for each in shelf if each.dated in old_days or each.received_on <= last_overheated_on]
    found = [keeping for keeping in keeping_of(plant, suspects).values() if keeping.expiring]
    return sorted(found, key=lambda keeping: (not keeping.overheated, keeping.expires_on or date.max))


def _moves(plant: Plant, received_on: dict[int, date]) -> dict[int, list[Move]]:
    """Each lot's moves in order, at every site. A lot entered late has been in its store since it was received."""
    moves: dict[int, list[Move]] = defaultdict(list)
    lot_ids = list(received_on)
    columns = (
        col(MovementLine.lot_id),
        col(Movement.at),
        col(Bin.store_id),
        col(MovementLine.change),
        col(Movement.kind),
    )
    query = sa.select(*columns).select_from(MovementLine).join(Movement).join(Bin).order_by(col(MovementLine.id))
    for start in range(0, len(lot_ids), _LOTS_A_QUERY):
        some = query.where(col(MovementLine.lot_id).in_(lot_ids[start : start + _LOTS_A_QUERY]))
        for lot_id, at, store_id, change, kind in plant.session.connection().execute(some):
            earlier = moves[lot_id]
            if not earlier and at - _midnight(received_on[lot_id]) > timedelta(hours=36):
                at = _midnight(received_on[lot_id])
            # A transfer's lines come in pairs: out of one bin, then into the other.
            source = earlier[-1].store if kind is MovementKind.TRANSFER and change > 0 else None
            earlier.append(Move(at, store_id, change, source))
    return moves


def _periods(plant: Plant, store_ids: Collection[int], whole_record: bool) -> dict[int, list[Period]]:
    """A store's last reading, if it is recent, stands until now or until the store went silent."""
    patience = select(Store.id, Store.silent_after_hours).where(col(Store.id).in_(store_ids))
    hours = dict(plant.session.exec(patience.execution_options(all_sites=True)).all())
    recently = plant.now - WARM_UP - timedelta(hours=max(hours.values()))
    telling = sa.or_(
        col(ClimatePeriod.extra_ageing_s) > 0,
        col(ClimatePeriod.highest_c) > SPOILED_ABOVE_C,
        col(ClimatePeriod.ended_at) >= recently,
    )
    periods = periods_by_store(plant, col(Store.id).in_(store_ids), sa.true() if whole_record else telling)
    for store_id, of_store in periods.items():
        if recently <= (last := of_store[-1]).ended_at < plant.now:
            of_store[-1] = last._replace(ended_at=min(plant.now, last.ended_at + timedelta(hours=hours[store_id])))
    return periods
