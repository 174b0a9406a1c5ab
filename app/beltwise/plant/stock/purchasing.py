"""Reorder levels and the purchase list, for the sites that the user can see, taken together."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta

import sqlalchemy as sa
from sqlmodel import col, func, select

from beltwise.engineering import read_belt
from beltwise.engineering.stock.picker import count_sets
from beltwise.engineering.stock.reorder import Demand, quantity_to_order, sets_to_keep
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant, action
from beltwise.plant.stock.cover import Survey, Use
from beltwise.plant.stock.holdings import Holding, piles_of
from beltwise.plant.stock.needs import Need, fits, need_from
from beltwise.plant.stock.orders import Item, lead_time_days, open_orders, place_order
from beltwise.plant.stock.sizes import Size
from beltwise.plant.stock.wording import MM_A_METRE
from beltwise.records.register import Criticality
from beltwise.records.stock import BeltPolicy, Lot, Movement, MovementKind, MovementLine
from beltwise.records.stores import Store
from beltwise.words import InputError, Text

_ITEM_COLUMNS = [getattr(Lot, name) for name in ("belt", "on_roll", *Size._fields)]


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
        return self.item.size.named(self.item.belt)

    @property
    def key(self) -> str:
        """Names the item in a form."""
        return "|".join(map(str, (self.item.belt, self.item.on_roll, *self.item.size)))

    @property
    def to_order(self) -> int:
        return quantity_to_order(self.keep_sets, self.sets_on_shelf, self.on_order, self.demand.set_size)

    @property
    def order_cost(self) -> float | None:
        """At the price last paid."""
        return None if self.cost is None else self.cost * self.to_order / (MM_A_METRE if self.item.on_roll else 1)


class _Items:
    """Sizes within tolerance of one another are one item: the first of them that was met."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, bool], list[Item]] = defaultdict(list)

    def like(self, item: Item) -> Item:
        known = self._known[item.belt, item.on_roll]
        if item in known:
            return item
        return next((each for each in known if each.size.allows(item.size)), item)

    def add(self, item: Item) -> Item:
        """A drive whose size is only partly known is not taken for one that is fully known."""
        known, gaps = self._known[item.belt, item.on_roll], list(map(bool, item.size))
        for each in known:
            if list(map(bool, each.size)) == gaps and each.size.allows(item.size):
                return each
        known.append(item)
        return item

    def totals(self, amounts: Iterable[tuple[Item, int]]) -> Counter[Item]:
        totals: Counter[Item] = Counter()
        for item, amount in amounts:
            totals[self.like(item)] += amount
        return totals


def levels(survey: Survey, belt: str | None = None) -> list[Level]:
    """One for each item that a drive uses or that has a level set: those for critical drives first, then by name."""
    plant = survey.plant
    policies = {policy.belt: policy for policy in plant.all(select(BeltPolicy))}
    items = _Items()
    uses_by_item = _uses_by_item(survey, list(policies.values()), items)
    used = items.totals(_used_last_year(plant))
    on_order = items.totals((each.item, each.outstanding) for each in open_orders(plant))
    bought = {items.like(item): paid for item, paid in _last_bought(plant)}
    found = []
    for item, uses in uses_by_item.items():
        if belt not in (None, item.belt):
            continue
        policy = policies.get(item.belt)
        needs = {use.need for use in uses} or {need_from(item.belt, read_belt(item.belt).family, 1, Size())}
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
    return sorted(found, key=lambda level: (not level.demand.critical, level.item.belt, level.name))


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


def _uses_by_item(survey: Survey, policies: Sequence[BeltPolicy], items: _Items) -> dict[Item, list[Use]]:
    by_need = {need: items.add(_item_for(need, survey)) for need in dict.fromkeys(use.need for use in survey.uses)}
    uses: dict[Item, list[Use]] = defaultdict(list)
    for use in survey.uses:
        uses[by_need[use.need]].append(use)
    in_use = {item.belt for item in uses}
    return uses | {Item(policy.belt): [] for policy in policies if policy.keep_sets and policy.belt not in in_use}


def _item_for(need: Need, survey: Survey) -> Item:
    """Flat and round belts are bought by the metre, unless the plant has only ever stocked them endless."""
    stocked = survey.forms_stocked
    on_roll = need.cut_mm is not None and ((need.belt, True) in stocked or (need.belt, False) not in stocked)
    length_mm = round(need.length_mm) if need.length_mm and not on_roll else None
    return Item(need.belt, on_roll, Size.of(need)._replace(length_mm=length_mm))


def _sets_on_shelf(need: Need, shelf: Sequence[Holding]) -> int:
    new = [holding for holding in shelf if not holding.used and fits(need, holding)]
    off_rolls = sum(roll.free // need.cut_mm for roll in new if roll.on_roll) if need.cut_mm else 0
    return off_rolls + count_sets(piles_of([holding for holding in new if not holding.on_roll]), need.rule)


def _used_last_year(plant: Plant) -> list[tuple[Item, int]]:
    query = (
        sa.select(*_ITEM_COLUMNS, func.sum(MovementLine.change).label("change"))
        .select_from(MovementLine)
        .join(Movement)
        .join(Lot)
        .where(col(Movement.kind).in_([MovementKind.ISSUE, MovementKind.RETURN]))
        .where(col(Movement.at) >= plant.now - timedelta(days=365))
        .group_by(*_ITEM_COLUMNS)
    )
    return [(Item(row.belt, row.on_roll, Size.of(row)), max(0, -row.change)) for row in plant.session.execute(query)]


def _last_bought(plant: Plant) -> list[tuple[Item, tuple[str, float | None]]]:
    """The supplier and cost of each item's newest lot that names either, oldest first."""
    priced = (col(Lot.supplier) != "") | col(Lot.cost).is_not(None)
    newest = select(func.max(Lot.id)).where(priced, ~col(Lot.used)).group_by(*_ITEM_COLUMNS)
    if plant.actor.site_ids is not None:
        newest = newest.where(col(Lot.id).in_(select(MovementLine.lot_id)))
    query = sa.select(*_ITEM_COLUMNS, col(Lot.supplier), col(Lot.cost)).where(col(Lot.id).in_(newest))
    rows = plant.session.execute(query.order_by(col(Lot.id)))
    return [(Item(row.belt, row.on_roll, Size.of(row)), (row.supplier, row.cost)) for row in rows]
