"""What needs a storekeeper's attention, for the dashboard and the daily digest."""

from dataclasses import dataclass

from beltwise.engineering.climate.limits import SPOILED_ABOVE_C
from beltwise.plant.climate.conditions import Condition, conditions_of
from beltwise.plant.context import Plant
from beltwise.plant.stock.cover import Survey, Use
from beltwise.plant.stock.keeping import Keeping
from beltwise.plant.stock.orders import OpenOrder, open_orders
from beltwise.plant.stock.purchasing import Level, purchase_list
from beltwise.plant.stock.wording import amount
from beltwise.plant.stores import all_stores
from beltwise.records.register import Criticality
from beltwise.words import Quantity, _, format_date, ngettext

MOST_NAMED = 5


@dataclass(frozen=True)
class Overview:
    survey: Survey
    short: list[Use]
    to_buy: list[Level]
    late_orders: list[OpenOrder]
    conditions: list[Condition]

    @property
    def critical_short(self) -> list[Use]:
        return [use for use in self.short if use.criticality is Criticality.CRITICAL]


def overview(plant: Plant) -> Overview | None:
    """None for a plant that has no store, and so keeps no stock."""
    stores = all_stores(plant)
    if not stores:
        return None
    survey = Survey(plant)
    late = [each for each in open_orders(plant) if each.order.expected_on < plant.today()]
    return Overview(survey, survey.short(), purchase_list(survey), late, conditions_of(plant, stores))


def digest_lines(plant: Plant) -> list[str]:
    """Shortages, expiring lots and excursions, as plain sentences. Empty when all is well."""
    seen = overview(plant)
    if seen is None:
        return []
    lines = []
    if seen.short:
        lines.append(
            ngettext(
                "{count} drive has no spare set (critical: {critical}).",
                "{count} drives have no spare set (critical: {critical}).",
                len(seen.short),
                critical=len(seen.critical_short),
            )
        )
        lines += [
            _("{tag} lacks: {belts}.", tag=use.tag, belts=seen.survey.lacking(use)) for use in seen.short[:MOST_NAMED]
        ]
    if seen.to_buy:
        lines.append(
            ngettext(
                "{count} item is on the purchase list.", "{count} items are on the purchase list.", len(seen.to_buy)
            )
        )
    if seen.late_orders:
        lines.append(ngettext("{count} order is late.", "{count} orders are late.", len(seen.late_orders)))
    if expiring := seen.survey.expiring:
        lines.append(
            ngettext("{count} lot has expired or soon will.", "{count} lots have expired or soon will.", len(expiring))
        )
        lines += [_expiry_line(keeping) for keeping in expiring[:MOST_NAMED]]
    return lines + [f"{each.store.name}: {warning}" for each in seen.conditions for warning in each.warnings()]


def _expiry_line(keeping: Keeping) -> str:
    holding = keeping.holding
    words = {"amount": amount(holding.quantity, holding.on_roll), "belt": holding.name, "place": holding.place}
    if keeping.overheated or keeping.expires_on is None:
        return _("{belt} in {place} ({amount}): stored above {limit}.", limit=Quantity(SPOILED_ABOVE_C, "°C"), **words)
    return _("{belt} in {place} ({amount}): estimated expiry {date}.", date=format_date(keeping.expires_on), **words)
