"""What is on order. Receipts count against the oldest open order for their belt, so nothing needs ticking off."""

from datetime import timedelta
from typing import NamedTuple

from sqlalchemy.orm import joinedload
from sqlmodel import col, func, select

from beltwise.engineering import read_belt
from beltwise.plant import validate
from beltwise.plant.access import PLANT_STOREKEEPERS, STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.ledger import check_quantity
from beltwise.plant.stock.sizes import Size
from beltwise.records.base import related
from beltwise.records.stock import BeltPolicy, Lot, MovementLine, Order
from beltwise.records.stores import Store

DEFAULT_LEAD_TIME_DAYS = 14


class Item(NamedTuple):
    """What is bought: a belt of one size, or belting of one width by the metre."""

    belt: str
    on_roll: bool = False
    size: Size = Size()


class OpenOrder(NamedTuple):
    order: Order
    outstanding: int

    @property
    def item(self) -> Item:
        return Item(self.order.belt, self.order.on_roll, Size.of(self.order))


def open_orders(plant: Plant, belt: str | None = None) -> list[OpenOrder]:
    """Oldest first."""
    received = select(func.coalesce(func.sum(MovementLine.change), 0)).where(MovementLine.order_id == Order.id)
    outstanding = Order.quantity - received.scalar_subquery()
    query = select(Order, outstanding).where(col(Order.cancelled_at).is_(None), outstanding > 0)
    if belt is not None:
        query = query.where(Order.belt == belt)
    query = query.options(joinedload(related(Order.store))).order_by(col(Order.id))
    return [OpenOrder(*row) for row in plant.session.exec(query)]


def awaiting(plant: Plant, like: Lot | Order) -> dict[int, int]:
    """What each open order for the same item still lacks, by the order's id."""
    return {
        order.id: outstanding
        for order, outstanding in open_orders(plant, like.belt)
        if order.on_roll == like.on_roll and Size.of(order).allows(Size.of(like))
    }


def policy_of(plant: Plant, belt: str) -> BeltPolicy:
    """A belt with no policy of its own gets an unsaved one."""
    return plant.first(select(BeltPolicy).where(BeltPolicy.belt == belt)) or BeltPolicy(belt=belt)


def lead_time_days(policy: BeltPolicy | None) -> int:
    return DEFAULT_LEAD_TIME_DAYS if policy is None or policy.lead_time_days is None else policy.lead_time_days


@action(PLANT_STOREKEEPERS)
def set_policy(
    plant: Plant, belt: str, lead_time_days: int | None, keep_sets: int | None, supplier: str | None
) -> None:
    validate.within("lead_time_days", lead_time_days, 0, 730)
    validate.within("keep_sets", keep_sets, 0, 1000)
    policy = policy_of(plant, read_belt(belt).code)
    policy.lead_time_days, policy.keep_sets = lead_time_days, keep_sets
    policy.supplier = validate.line("supplier", supplier, longest=100)
    plant.add(policy)


@action(STOREKEEPERS)
def place_order(plant: Plant, store: Store, item: Item, quantity: int | None, supplier: str | None = "") -> Order:
    """Records an order that was sent to a supplier; Beltwise sends nothing itself."""
    belt, today = read_belt(item.belt), plant.today(store.site)
    policy = policy_of(plant, belt.code)
    order = Order(
        store_id=store.id,
        belt=belt.code,
        on_roll=item.on_roll,
        **item.size.checked(belt.family, item.on_roll)._asdict(),
        quantity=check_quantity(quantity, item.on_roll),
        supplier=validate.line("supplier", supplier, longest=100) or policy.supplier,
        ordered_on=today,
        expected_on=today + timedelta(days=lead_time_days(policy)),
    )
    return plant.add(order)


@action(STOREKEEPERS)
def cancel_order(plant: Plant, order: Order) -> None:
    order.cancelled_at = order.cancelled_at or plant.now
