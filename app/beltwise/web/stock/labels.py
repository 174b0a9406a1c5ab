"""Bin and lot labels: printing them, and the address that they hold, which must never change."""

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from beltwise.exchange.stock_filters import stock_selection
from beltwise.plant import stores
from beltwise.plant.access import EVERYONE, STAFF
from beltwise.plant.stock.holdings import holdings
from beltwise.plant.stock.labels import find_labelled
from beltwise.plant.stock.lots import lots_numbered
from beltwise.printing.stock import bin_label, lot_label
from beltwise.records.stores import Bin, Store
from beltwise.web.access import allow
from beltwise.web.arguments import number_argument, return_url
from beltwise.web.current import current_plant
from beltwise.web.labels.chooser import label_page
from beltwise.words import NotFoundError, Text, _

blueprint = Blueprint("stock_labels", __name__)


@blueprint.get("/s/<code>", strict_slashes=False)
@allow(EVERYONE)
def scanned(code: str) -> Response:
    found = find_labelled(current_plant(), code)
    if found is None:
        raise NotFoundError(Text("No bin or lot at your sites has this code. Check it against the label."))
    if isinstance(found, Bin):
        return redirect(url_for("stores.bin", bin_id=found.id))
    return redirect(url_for("lots.show", lot_id=found.id))


@blueprint.route("/stock/stores/<int:store_id>/labels", methods=["GET", "POST"])
@allow(STAFF)
def bins(store_id: int) -> Response:
    """Every bin of the store, or the one that `bin` names."""
    plant = current_plant()
    chosen = [
        each for each in stores.bins_of(plant, plant.get(Store, store_id)) if number_argument("bin") in (None, each.id)
    ]
    back = return_url(url_for("stores.show", store_id=store_id))
    return label_page(
        [bin_label(plant, each) for each in chosen], title=_("Bin labels"), file_stem="bins", back_url=back
    )


@blueprint.route("/stock/labels", methods=["GET", "POST"])
@allow(STAFF)
def lots() -> Response:
    """The lots on the shelf that the stock list's filters choose."""
    plant = current_plant()
    chosen = lots_numbered(plant, {holding.lot_id for holding in holdings(plant, stock_selection(request.args))})
    back = return_url(url_for("shelf.index"))
    return label_page(
        [lot_label(plant, each) for each in chosen], title=_("Lot labels"), file_stem="lots", back_url=back
    )
