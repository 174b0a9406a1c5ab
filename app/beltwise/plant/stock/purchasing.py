"""Reorder levels and the purchase list, for the sites that the user can see, taken together."""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import timedelta

import sqlalchemy as sa
from sqlmodel import col, func, select

from beltwise.engineering import read_belt
from beltwise.engineering.stock.picker import count_sets
from beltwise.engineering.stock.reorder import Demand, quantity_to_order, sets_to_keep
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.belt_names import belt_name
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.cover import Survey, Use
from beltwise.plant.stock.holdings import Holding, piles_of
from beltwise.plant.stock.needs import Need, fits, need_from
from beltwise.plant.stock.orders import Item, lead_time_days, open_orders, place_order
from beltwise.plant.stock.wording import MM_A_METRE
from beltwise.records.register import Criticality
from beltwise.records.stock import BeltPolicy, Lot, Movement, MovementKind, MovementLine
from beltwise.records.stores import Store
from beltwise.words import InputError, Text


@dataclass(frozen=True)
class Level:
    """How one item stands against its reorder level. `keep_sets` is the storekeeper's figure, or else the suggested."""

    item: Item
    demand: Demand
    suggested_sets: int
    keep_sets: int
    sets_on_shelf: int
    on_order: int
    supplier: str
    cost: float | None

    @property
    def name(self) -> str:
        return belt_name(self.item.belt, self.item.width_mm)

    @property
    def key(self) -> str:
        """Names the item in a form."""
        return "|".join(map(str, self.item))

    @property
    def to_order(self) -> int:
        return quantity_to_order(self.keep_sets, self.sets_on_shelf, self.on_order, self.demand.set_size)

    @property
    def order_cost(self) -> float | None:
        """At the price last paid."""
        return None if self.cost is None else self.cost * self.to_order / (MM_A_METRE if self.item.on_roll else 1)


def levels(survey: Survey, belt: str | None = None) -> list[Level]:
    """One for each item that a drive uses or that has a level set: those for critical drives first, then by name."""
    plant = survey.plant
    policies = {policy.belt: policy for policy in plant.all(select(BeltPolicy))}
    used, bought = _used_last_year(plant), _last_bought(plant)
    on_order: Counter[Item] = Counter()
    for each in open_orders(plant):
        on_order[each.item] += each.outstanding
    found = []
    for item, uses in _uses_by_item(survey, list(policies.values())).items():
        if belt not in (None, item.belt):
            continue
        policy = policies.get(item.belt)
        needs = {use.need for use in uses} or {need_from(item.belt, read_belt(item.belt).family, 1, None, None)}
        largest = max(needs, key=lambda need: (need.cut_mm or 0, need.belts or 1))
        size = (largest.cut_mm if item.on_roll else largest.belts) or 1
        critical = any(use.criticality is Criticality.CRITICAL for use in uses)
        demand = Demand(len(uses), size, used[item], lead_time_days(policy), critical)
        suggested = sets_to_keep(demand)
        keep = suggested if policy is None or policy.keep_sets is None else policy.keep_sets
        on_shelf = _sets_on_shelf(largest, survey.in_date.get(item.belt, ()))
        supplier, cost = bought.get(item, ("", None))
        supplier = policy.supplier if policy and policy.supplier else supplier
        found.append(Level(item, demand, suggested, keep, on_shelf, on_order[item], supplier, cost))
    return sorted(found, key=lambda level: (not level.demand.critical, level.item.belt, level.item.width_mm or 0))


def purchase_list(survey: Survey) -> list[Level]:
    return [level for level in levels(survey) if level.to_order]


@action(STOREKEEPERS)
def order_listed(plant: Plant, store: Store, keys: Collection[str]) -> int:
    """Marks these items of the purchase list as ordered, each in the quantity that it now lacks. Returns how many."""
    chosen = [level for level in purchase_list(Survey(plant)) if level.key in keys]
    if not chosen:
        raise InputError("item", Text("Tick the items that you have ordered."))
    for level in chosen:
        place_order(plant, store, level.item, level.to_order, level.supplier)
    return len(chosen)


def _uses_by_item(survey: Survey, policies: Sequence[BeltPolicy]) -> dict[Item, list[Use]]:
    """Flat and round belts are bought by the metre, unless the plant stocks them only as endless belts."""
    rolled = {holding.belt for holding in survey.shelf if holding.on_roll}
    endless = {holding.belt for holding in survey.shelf} - rolled
    items: dict[Need, Item] = {}
    uses: dict[Item, list[Use]] = defaultdict(list)
    for use in survey.uses:
        if (need := use.need) not in items:
            items[need] = Item(need.belt, need.cut_mm is not None and need.belt not in endless, need.width_mm)
        uses[items[need]].append(use)
    in_use = {item.belt for item in uses}
    return uses | {Item(policy.belt): [] for policy in policies if policy.keep_sets and policy.belt not in in_use}


def _sets_on_shelf(need: Need, shelf: Sequence[Holding]) -> int:
    new = [holding for holding in shelf if not holding.used and fits(need, holding)]
    off_rolls = sum(roll.free // need.cut_mm for roll in new if roll.on_roll) if need.cut_mm else 0
    return off_rolls + count_sets(piles_of([holding for holding in new if not holding.on_roll]), need.rule)


def _used_last_year(plant: Plant) -> Counter[Item]:
    item = col(Lot.belt), col(Lot.on_roll), col(Lot.width_mm)
    query = (
        select(*item, func.sum(MovementLine.change))
        .select_from(MovementLine)
        .join(Movement)
        .join(Lot)
        .where(col(Movement.kind).in_([MovementKind.ISSUE, MovementKind.RETURN]))
        .where(Movement.at >= plant.now - timedelta(days=365))
        .group_by(*item)
    )
    return Counter({Item(*row[:3]): max(0, -row[3]) for row in plant.session.exec(query)})


def _last_bought(plant: Plant) -> dict[Item, tuple[str, float | None]]:
    """The supplier and cost of each item's newest lot that names either."""
    item = col(Lot.belt), col(Lot.on_roll), col(Lot.width_mm)
    priced = (col(Lot.supplier) != "") | col(Lot.cost).is_not(None)
    newest = select(func.max(Lot.id)).where(priced, ~col(Lot.used)).group_by(*item)
    if plant.actor.site_ids is not None:
        newest = newest.where(col(Lot.id).in_(select(MovementLine.lot_id)))
    query = sa.select(*item, col(Lot.supplier), col(Lot.cost)).where(col(Lot.id).in_(newest))
    return {Item(*row[:3]): (row[3], row[4]) for row in plant.session.execute(query)}
