"""A stocktake on a phone: one screen for each bin, then the differences."""

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import stores
from beltwise.plant.access import STOREKEEPERS
from beltwise.plant.context import Plant
from beltwise.plant.stock import labels, stocktake
from beltwise.plant.stock.holdings import Selection, by_bin, holdings
from beltwise.plant.stock.ledger import check_quantity
from beltwise.plant.stock.lots import lots_numbered
from beltwise.plant.stock.wording import MM_A_METRE
from beltwise.records.stock import Lot, Stocktake
from beltwise.records.stores import Bin, Store
from beltwise.web.access import allow
from beltwise.web.current import current_plant
from beltwise.web.fields import LineField, QuantityField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.web.stock.forms import quantity_field
from beltwise.words import InputError, Text, _, ngettext

blueprint = Blueprint("stocktakes", __name__, url_prefix="/stock")


class StrayForm(Form):
    stray_code = LineField(Text("Lot code"), Text("The eight characters on its label."))
    stray_count = QuantityField(Text("Belts, or metres on a roll"))

    def stray(self, plant: Plant) -> dict[int, int]:
        """The count of a lot that the books do not have in this bin."""
        if not self.stray_code.data and self.stray_count.data is None:
            return {}
        lot = labels.find_lot(plant, self.stray_code.data or "")
        if lot is None:
            raise InputError("stray_code", Text("No lot has this code."))
        counted = (self.stray_count.data or 0) * (MM_A_METRE if lot.on_roll else 1)
        if not 0 < counted < 1e9 or (not lot.on_roll and counted != round(counted)):
            raise InputError("stray_count", Text("Give the number of belts, or the metres on the roll."))
        return {lot.id: round(counted)}


@blueprint.post("/stores/<int:store_id>/stocktake")
@allow(STOREKEEPERS)
def start(store_id: int) -> Response:
    def begin() -> Done:
        plant = current_plant()
        begun = stocktake.start(plant, plant.get(Store, store_id))
        if bin_id := request.form.get("bin", type=int):
            return Done(url_for(".count", stocktake_id=begun.id, bin_id=plant.get(Bin, bin_id).id))
        return Done(url_for(".show", stocktake_id=begun.id))

    return perform(begin)


@blueprint.route("/stocktakes/<int:stocktake_id>", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def show(stocktake_id: int) -> Response:
    plant, form = current_plant(), Form()
    taken = plant.get(Stocktake, stocktake_id)
    store_page = url_for("stores.show", store_id=taken.store_id)

    def save() -> Done:
        if "abandon" in request.form:
            stocktake.abandon(plant, taken)
            return Done(store_page, _("The stocktake is abandoned, and no balance was changed."))
        changed = stocktake.post_differences(plant, taken)
        message = ngettext(
            "Stocktake posted: {count} balance changed.", "Stocktake posted: {count} balances changed.", changed
        )
        return Done(store_page, message)

    return submit(form, save) or page(
        "stock/stocktake.html",
        form=form,
        stocktake=taken,
        bins=stores.bins_of(plant, taken.store),
        counted_bin_ids={bin_id for _lot_id, bin_id in stocktake.counts_of(plant, taken)},
        uncounted=by_bin(stocktake.uncounted(plant, taken)),
        differences=stocktake.differences(plant, taken),
    )


def _counts_typed(form: Form, lots: list[Lot]) -> dict[int, int]:
    counts = {}
    for lot in lots:
        if (counted := form[f"lot_{lot.id}"].data) is not None:
            counts[lot.id] = check_quantity(counted, lot.on_roll, least=0, field=f"lot_{lot.id}")
    return counts


@blueprint.route("/stocktakes/<int:stocktake_id>/bins/<int:bin_id>", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def count(stocktake_id: int, bin_id: int) -> Response:
    """The books' figures are not shown, so that the count is a count."""
    plant = current_plant()
    taken, bin_ = plant.get(Stocktake, stocktake_id), plant.get(Bin, bin_id)
    earlier = {spot[0]: each for spot, each in stocktake.counts_of(plant, taken).items() if spot[1] == bin_.id}
    lots = lots_numbered(plant, {each.lot_id for each in holdings(plant, Selection(bin_id=bin_.id))} | set(earlier))
    fields = {f"lot_{lot.id}": quantity_field(lot.on_roll, lot.belt) for lot in lots}
    form: StrayForm = type("CountForm", (StrayForm,), fields)()

    def save() -> Done:
        stocktake.record_counts(plant, taken, bin_, _counts_typed(form, lots) | form.stray(plant))
        return Done(url_for(".show", stocktake_id=taken.id), _("The counts are saved. Nothing is posted yet."))

    context = {"form": form, "stocktake": taken, "bin": bin_, "lots": lots, "earlier": earlier}
    return submit(form, save) or page("stock/count.html", **context)
