"""Pick a set: the belts on the shelf that a drive could have, best first, or what is lacking."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from sqlmodel import select

from beltwise.engineering import Family
from beltwise.engineering.stock.picker import find_shortfall
from beltwise.plant.context import Plant
from beltwise.plant.stock.holdings import Holding, Selection, Share, Spot, holdings, piles_of
from beltwise.plant.stock.keeping import Keeping, keeping_of
from beltwise.plant.stock.needs import Choice, Need, choose, fits, need_of, stand_ins
from beltwise.plant.stock.reservations import held_for
from beltwise.plant.stock.wording import amount
from beltwise.records.register import Drive
from beltwise.records.stock import Lot
from beltwise.words import Quantity, Text, _, ngettext

MOST_STAND_INS = 3


@dataclass(frozen=True)
class Offer:
    """One set. `token` names its belts, to come back in a form."""

    shares: tuple[Share, ...]
    warnings: list[Text]
    confirmed: bool
    expired: bool
    equivalent: bool
    elsewhere: bool
    reserved: bool = False

    @property
    def token(self) -> str:
        return ",".join(f"{holding.lot_id}.{holding.bin_id}.{quantity}" for holding, quantity in self.shares)

    @property
    def belt(self) -> str:
        return self.shares[0][0].belt

    @property
    def maker(self) -> str:
        return self.shares[0][0].maker

    @property
    def used(self) -> bool:
        return self.shares[0][0].used

    @property
    def modules(self) -> list[int]:
        """One for each belt whose module is recorded."""
        return sorted(each.module for each, count in self.shares if each.module is not None for _belt in range(count))

    @property
    def title(self) -> str:
        first, quantity = self.shares[0][0], sum(quantity for _holding, quantity in self.shares)
        name = f"{first.maker} {first.name}".strip()
        if first.on_roll:
            return _("Cut {length} of {belt}", length=Quantity(quantity, "mm"), belt=name)
        parts = [f"{quantity} × {name}", _("used") if self.used else ""]
        if self.modules:
            listed = ", ".join(map(str, self.modules))
            parts.append(ngettext("module {modules}", "modules {modules}", len(self.modules), modules=listed))
        return ", ".join(part for part in parts if part)

    @property
    def places(self) -> str:
        return "; ".join(dict.fromkeys(holding.place for holding, _quantity in self.shares))


class Picker:
    """The shelf as one drive sees it: its own belt and the near equivalents, with its own reservations free."""

    def __init__(self, plant: Plant, drive: Drive, need: Need) -> None:
        self.plant, self.drive, self.need = plant, drive, need
        stocked = plant.all(select(Lot.belt).distinct()) if need.family == Family.V else []
        self.stand_ins = stand_ins(need.belt, stocked)
        self.shelf = holdings(plant, Selection([need.belt, *self.stand_ins]), for_drive_id=drive.id)
        self.keeping: dict[Spot, Keeping] = keeping_of(plant, self.shelf)

    def offers(self) -> list[Offer]:
        if not self.shelf or self.need.belts is None:
            return []
        offers = [*self._reserved(), *(self.offer(choice) for choice in self._choices())]
        tokens = [offer.token for offer in offers]
        return [offer for place, offer in enumerate(offers) if offer.token not in tokens[:place]]

    def _of(self, belt: str, *, here: bool, expired: bool = False) -> list[Holding]:
        return [
            holding
            for holding in self.shelf
            if holding.belt == belt
            and (not here or holding.site_id == self.drive.machine.site_id)
            and (expired or not self.keeping[holding.spot].expired)
        ]

    def _choices(self) -> Iterator[Choice]:
        """Other sites and expired belts are turned to only where this site has no set that is in date."""
        need, in_date = self.need, self._of(self.need.belt, here=True)
        best = choose(need, in_date)
        found = [best, choose(need, [holding for holding in in_date if holding.used])]
        if best is None or best.first.used:
            found.append(choose(need, self._of(need.belt, here=False)))
        equivalents = (choose(need, self._of(belt, here=True)) for belt in self.stand_ins)
        found += [choice for choice in equivalents if choice][:MOST_STAND_INS]
        if best is None:
            found.append(choose(need, self._of(need.belt, here=True, expired=True)))
        return (choice for choice in found if choice)

    def _reserved(self) -> Iterator[Offer]:
        if choice := self.exactly(
            {(each.lot_id, each.bin_id): each.quantity for each in held_for(self.plant, self.drive)}
        ):
            yield self.offer(choice, reserved=True)

    def exactly(self, wanted: dict[Spot, int]) -> Choice | None:
        """These very belts, if they are still free and are a set for the drive."""
        named = [each for each in self.shelf if 0 < wanted.get(each.spot, 0) <= each.free]
        if len(named) != len(wanted) or len({each.belt for each in named}) != 1:
            return None
        choice = choose(self.need, [each._replace(quantity=wanted[each.spot], reserved=0) for each in named])
        if choice is None or {holding.spot: quantity for holding, quantity in choice.shares} != wanted:
            return None
        return Choice(tuple((each, wanted[each.spot]) for each in named), choice.confirmed)

    def offer(self, choice: Choice, *, reserved: bool = False) -> Offer:
        keeping = [self.keeping[holding.spot] for holding, _quantity in choice.shares]
        elsewhere = any(holding.site_id != self.drive.machine.site_id for holding, _quantity in choice.shares)
        equivalent = choice.first.belt != self.need.belt
        warnings = list(dict.fromkeys(warning for each in keeping for warning in each.warnings()))
        if equivalent:
            warnings.append(
                Text(
                    "{offered} is a near equivalent, not the {belt} specified. Their pitch lengths differ by {length}.",
                    offered=choice.first.belt,
                    belt=self.need.belt,
                    length=Quantity(abs(self.stand_ins[choice.first.belt]), "mm"),
                )
            )
        if not choice.confirmed:
            warnings.append(_unconfirmed(self.need))
        if elsewhere:
            warnings.append(Text("These belts are at another site."))
        expired = any(each.expired for each in keeping)
        return Offer(choice.shares, warnings, choice.confirmed, expired, equivalent, elsewhere, reserved)

    def lacking(self) -> str | None:
        return lacking_from(self.need, self._of(self.need.belt, here=True))


def _unconfirmed(need: Need) -> Text:
    if spread := need.rule.module_spread:
        return Text(
            "A maker or module is not on record. Read the belts: one maker, and modules at most {spread} apart.",
            spread=spread,
        )
    if need.family == Family.V:
        return Text("The maker is not on record. Read the belts: all must be of one maker.")
    return Text("A size or maker is not on record. Compare the belts with the ones that come off.")


def lacking_from(need: Need, shelf: Sequence[Holding]) -> str | None:
    """What would make a set of new belts out of these holdings of the drive's belt; None where there is one."""
    new = [holding for holding in shelf if not holding.used and fits(need, holding)]
    if need.belts is None:
        return _("The drive's number of belts is not recorded")
    if choose(need, new):
        return None
    whole = [holding for holding in new if not holding.on_roll]
    if need.cut_mm and not whole:
        return _("About {length} of {belt}", length=amount(need.cut_mm, True), belt=need.name)
    if new and not whole:
        return _("The drive's pulleys and centres, to work out the length to cut")
    shortfall = find_shortfall(piles_of(whole), need.rule)
    assert shortfall is not None
    name = f"{shortfall.maker or ''} {need.name}".strip()
    if shortfall.missing == need.belts:
        return ngettext("{count} × {belt}", "A matched set of {count} × {belt}", shortfall.missing, belt=name)
    if shortfall.modules is None:
        return ngettext("One more {belt}", "{count} more {belt}", shortfall.missing, belt=name)
    low, high = shortfall.modules
    return ngettext(
        "One more {belt}, module {low} to {high}",
        "{count} more {belt}, module {low} to {high}",
        shortfall.missing,
        belt=name,
        low=low,
        high=high,
    )


def picker_for(plant: Plant, drive: Drive) -> Picker | None:
    need = need_of(plant, drive)
    return Picker(plant, drive, need) if need else None


def offer_sets(plant: Plant, drive: Drive) -> list[Offer]:
    """A set reserved for the drive comes first. Empty where the plant keeps no stock."""
    picker = picker_for(plant, drive)
    return picker.offers() if picker else []


def lacking(plant: Plant, drive: Drive) -> str | None:
    """Such as "One more Dunlop B59, module 49 to 51"; None where the site has a new set, or the belt is unknown."""
    picker = picker_for(plant, drive)
    return picker.lacking() if picker else None
