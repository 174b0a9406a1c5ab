"""Stores and their bins."""

from collections import Counter

from flask import Blueprint, request, url_for
from werkzeug.wrappers import Response

from beltwise.plant import places, stores
from beltwise.plant.access import EVERYONE, STOREKEEPERS
from beltwise.plant.context import Plant
from beltwise.plant.paging import paged_list
from beltwise.plant.stock import moving, stocktake
from beltwise.plant.stock.holdings import Selection, by_bin, holdings
from beltwise.plant.stock.keeping import keeping_of
from beltwise.records.register import Site
from beltwise.records.stores import Bin, Store
from beltwise.web.access import allow
from beltwise.web.arguments import page_number
from beltwise.web.current import current_plant
from beltwise.web.fields import ChoiceField, HiddenNumberField, LineField
from beltwise.web.forms import Done, Form, page, perform, submit
from beltwise.words import Text, _

blueprint = Blueprint("stores", __name__, url_prefix="/stock")


class NameForm(Form):
    version = HiddenNumberField()
    name = LineField(Text("Name"), required=True)


class StoreForm(NameForm):
    site_id = ChoiceField(Text("Site"))

    def __init__(self, plant: Plant, **sources: object) -> None:
        super().__init__(**sources)
        self.site_id.offer({site.id: site.name for site in places.sites(plant)})

    def site(self, plant: Plant) -> Site:
        return plant.get(Site, self.site_id.data, "site_id") if self.site_id.data else places.site_named(plant, None)


class NewBinForm(Form):
    bin = LineField(Text("New bin"), Text("Such as A1."), required=True)


@blueprint.route("/stores", methods=["GET", "POST"])
@allow(EVERYONE, writing=STOREKEEPERS)
def index() -> Response:
    plant = current_plant()
    form = StoreForm(plant)

    def save() -> Done:
        store = stores.add_store(plant, form.name.data or "", form.site(plant))
        return Done(url_for(".show", store_id=store.id), _("Saved."))

    if done := submit(form, save):
        return done
    lots = Counter(holding.store_id for holding in holdings(plant))
    return page("stock/stores.html", form=form, stores=stores.all_stores(plant, archived=True), lots=lots)


@blueprint.route("/stores/<int:store_id>", methods=["GET", "POST"])
@allow(EVERYONE, writing=STOREKEEPERS)
def show(store_id: int) -> Response:
    plant, form = current_plant(), NewBinForm()
    store = plant.get(Store, store_id)

    def save() -> Done:
        stores.bin_named(plant, store, form.bin.data)
        return Done(url_for(".show", store_id=store.id), _("Saved."))

    return submit(form, save) or page(
        "stock/store.html",
        form=form,
        store=store,
        bins=paged_list(stores.bins_of(plant, store), page_number()),
        contents=by_bin(holdings(plant, Selection(store_id=store.id))),
        stocktake=stocktake.open_stocktake(plant, store),
    )


@blueprint.route("/stores/<int:store_id>/edit", methods=["GET", "POST"])
@allow(STOREKEEPERS)
def edit(store_id: int) -> Response:
    plant = current_plant()
    store = plant.get(Store, store_id)
    form = StoreForm(plant, obj=store)

    def save() -> Done:
        stores.rename_store(plant, store, form.name.data or "", form.site(plant), form.version.data)
        return Done(url_for(".show", store_id=store.id), _("Saved."))

    return submit(form, save) or page("stock/store_edit.html", form=form, store=store)


@blueprint.post("/stores/<int:store_id>/archive")
@allow(STOREKEEPERS)
def archive(store_id: int) -> Response:
    def change() -> Done:
        plant = current_plant()
        moving.set_store_archived(plant, plant.get(Store, store_id), "restore" not in request.form)
        return Done(url_for(".show", store_id=store_id), _("Saved."))

    return perform(change)


@blueprint.route("/bins/<int:bin_id>", methods=["GET", "POST"], endpoint="bin")
@allow(EVERYONE, writing=STOREKEEPERS)
def show_bin(bin_id: int) -> Response:
    plant = current_plant()
    bin_ = plant.get(Bin, bin_id)
    form = NameForm(obj=bin_)

    def save() -> Done:
        stores.rename_bin(plant, bin_, form.name.data or "", form.version.data)
        return Done(url_for(".bin", bin_id=bin_.id), _("Saved."))

    if done := submit(form, save):
        return done
    shelf = paged_list(holdings(plant, Selection(bin_id=bin_.id)), page_number())
    return page("stock/bin.html", form=form, bin=bin_, shelf=shelf, keeping=keeping_of(plant, shelf.items))
