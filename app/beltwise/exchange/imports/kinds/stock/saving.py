"""Saves a stock list, one belt and bin at a time, since rows that share both must be matched together."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache

from beltwise.engineering import Family, read_belt
from beltwise.exchange.imports.fields import Record
from beltwise.exchange.imports.kinds.stock.fields import StockRow, read_row
from beltwise.exchange.imports.results import Change, Outcome, RowResult
from beltwise.exchange.tables import NumberColumn, decimal_marks_shown
from beltwise.plant import places, stores
from beltwise.plant.context import Plant
from beltwise.plant.stock.shelf_list import Listed, ShelfList, news_for
from beltwise.plant.stock.wording import amount
from beltwise.plant.validate import key_of
from beltwise.records.stores import Bin
from beltwise.words import ConflictError, InputError, Text


def save(plant: Plant, records: Sequence[Record]) -> Iterator[RowResult]:
    numbers = [record.values[name] for record in records for name in ("quantity", "cost") if name in record.values]
    marks_shown, today = decimal_marks_shown(numbers, NumberColumn()), plant.today()

    @cache
    def bin_at(site: str, store_name: str, bin_name: str) -> Bin:
        known = stores.find_store(plant, store_name) if store_name else None
        store = known or stores.store_named(plant, store_name, places.site_named(plant, site))
        if store.archived_at:
            raise ConflictError("store", Text("{store} is archived. Restore it first.", store=store.name))
        return stores.bin_named(plant, store, bin_name)

    shelf_list = ShelfList(plant)
    groups: dict[tuple[int, str], list[StockRow]] = defaultdict(list)
    for record in records:
        try:
            row = read_row(record, marks_shown, today)
            groups[bin_at(row.site, row.store, row.bin).id, row.belt].append(row)
        except InputError as error:
            yield RowResult.refused(record.row, str(record.values["belt"]), error)
    for (bin_id, belt), rows in groups.items():
        totals, by_row = _add_up_twins(rows)
        shelf_list.take(plant.get(Bin, bin_id), belt, totals)
        yield from (_result(row, by_row[row.number]) for row in rows)


def _add_up_twins(rows: Sequence[StockRow]) -> tuple[list[Listed], dict[int, list[Listed]]]:
    """Rows that describe the same belts are one lot, but two rolls stay two. Also gives each row's totals."""
    totals: dict[object, Listed] = {}
    by_row = defaultdict(list)
    for row in rows:
        for entry in row.entries:
            details = replace(entry.details, maker=key_of(entry.details.maker))
            total = totals.setdefault(
                (details, entry.lot_code, details.on_roll and row.number), replace(entry, quantity=0)
            )
            total.quantity += entry.quantity
            by_row[row.number].append(total)
    return list(totals.values()), by_row


def _result(row: StockRow, entries: Sequence[Listed]) -> RowResult:
    on_roll = entries[0].details.on_roll
    before, after = sum(each.before for each in entries), sum(each.quantity for each in entries)
    if entries[0].repeated:
        remark = Text(
            "This row was imported before. The ledger has moved on since, and its {there} stands.",
            there=amount(before, on_roll),
        )
        return RowResult(row.number, Outcome.UNCHANGED, row.belt, remarks=() if before == after else (remark,))
    if after and not before:
        belt = read_belt(row.belt)
        return RowResult(
            row.number, Outcome.CREATED, row.belt, remarks=(belt.read_as,) if belt.family is Family.OTHER else ()
        )
    news = {
        name: value for each in entries for holding in each.matched for name, value in news_for(each, holding).items()
    }
    changes = [Change(name, None, value) for name, value in news.items()]
    if any(each.before != each.quantity for each in entries):
        changes.insert(0, Change("quantity", amount(before, on_roll), amount(after, on_roll)))
    return RowResult(row.number, Outcome.CHANGED if changes else Outcome.UNCHANGED, row.belt, tuple(changes))
