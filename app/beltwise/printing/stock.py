"""The stores' printed things: bin labels, lot labels and the purchase list."""

from beltwise.plant.context import Plant
from beltwise.plant.settings import plant_settings
from beltwise.plant.stock.cover import Survey
from beltwise.plant.stock.labels import address_of
from beltwise.plant.stock.purchasing import Level, purchase_list
from beltwise.plant.stock.sizes import Size
from beltwise.plant.stock.wording import amount
from beltwise.printing.documents import Document, render_document
from beltwise.printing.labels import LabelContent, LabelLine
from beltwise.records.stock import Lot
from beltwise.records.stores import Bin
from beltwise.words import _, format_date


def bin_label(plant: Plant, bin_: Bin) -> LabelContent:
    title, subtitle = (bin_.name, bin_.store.name) if bin_.name else (bin_.store.name, "")
    return LabelContent(address_of(plant, bin_.code), bin_.code, title, subtitle)


def lot_label(plant: Plant, lot: Lot) -> LabelContent:
    """It carries no quantity or place, so it stays true as the lot is used and moved."""
    traits = [
        lot.maker,
        _("module {module}", module=lot.module) if lot.module is not None else "",
        _("used") if lot.used else "",
    ]
    if lot.made_on:
        dated = _("Made {date}", date=format_date(lot.made_on))
    else:
        dated = _("Received {date}", date=format_date(lot.received_on))
    size, strip = Size(lot.width_mm, lot.length_mm), Size(thickness_mm=lot.thickness_mm, alloy=lot.alloy)
    lines = tuple(LabelLine(text) for text in (size.named(""), strip.named(""), dated) if text)
    return LabelContent(address_of(plant, lot.code), lot.code, lot.belt, ", ".join(filter(None, traits)), lines)


def purchase_document(plant: Plant) -> Document:
    by_supplier: dict[str, list[Level]] = {}
    for level in sorted(purchase_list(Survey(plant)), key=lambda level: (not level.supplier, level.supplier)):
        by_supplier.setdefault(level.supplier, []).append(level)
    return render_document(
        "print/purchase_list.html",
        title=_("Purchase list"),
        plant_name=plant_settings(plant).name,
        today=plant.today(),
        by_supplier=by_supplier,
        amount=amount,
    )
