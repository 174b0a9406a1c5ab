import io
import re

import pypdfium2
import pytest
import zxingcpp

from beltwise.plant import schedule
from beltwise.plant.stock import orders
from beltwise.plant.stock.holdings import holdings
from tests.support.browsers import page_faults
from tests.support.plants import BASE_URL, add_drive
from tests.support.stock import bin_of, hold_at, on_shelf, roll, shelve

pytestmark = pytest.mark.sqlite_only
LISTS = ["", "/shelf", "/cover?all=1", "/idle", "/life", "/ledger", "/purchases", "/purchases/orders", "/stores"]
MARKUP = "<b>x</b>"


@pytest.fixture
def keeper(client_as):
    return client_as("storekeeper")


def test_a_new_storekeeper_is_led_from_an_empty_dashboard_to_a_first_receipt(keeper, plant):
    assert "No stock is kept yet" in keeper.get("/", follow_redirects=True).words
    assert [keeper.get(f"/stock{page}").status_code for page in LISTS] == [200] * len(LISTS)
    reply = keeper.submit("/stock/receive", {"belt": "b-59", "quantity": "3", "module": "49 50 50", "bin": "A1"})
    assert "Received 3 belts of B59. Classical V-belt" in reply.words
    assert [(each.module, each.quantity, each.place) for each in holdings(plant)][1] == (50, 2, "Main store, bin A1")


def test_a_refused_receipt_keeps_what_was_typed_and_makes_no_bin(keeper):
    reply = keeper.submit("/stock/receive", {"belt": "B59", "roll": "25", "maker": "Dunlop", "bin": "Z9"})
    assert reply.status_code == 422
    assert "comes as whole belts" in reply.soup.select_one("#roll-notes").text
    assert reply.soup.select_one("#maker")["value"] == "Dunlop"
    assert "No stores yet" in keeper.get("/stock/stores").words


def test_each_movement_can_be_made_from_a_lots_page(keeper, plant, pump):
    lot = shelve(plant, 10)
    address = f"/stock/lots/{lot.id}/bins/{bin_of(plant).id}"
    steps = [("issue", {"tag": "p-101"}, 4, 6), ("return", {}, 1, 7), ("scrap", {}, 2, 5), ("count", {}, 0, 0)]
    for kind, more, quantity, left in [*steps, ("count", {}, 3, 3), ("transfer", {"bin": "B2"}, 3, 3)]:
        assert keeper.submit(f"{address}/{kind}", {"quantity": str(quantity), **more}).status_code == 200
        assert on_shelf(plant) == left
    assert "Issued: B59 → P-101" in keeper.get("/stock/ledger").words
    refused = keeper.submit(f"{address}/issue", {"quantity": "1"})
    assert (refused.status_code, "0 belts there" in refused.words) == (409, True)
    keeper.submit(keeper.get("/stock/ledger").soup.select_one("a[href$=reverse]")["href"])
    assert [each.bin for each in holdings(plant)] == ["A1"]


def test_a_double_tap_cuts_one_length(keeper, plant):
    lot = roll(plant, 5000)
    for _tap in range(2):
        keeper.post(f"/stock/lots/{lot.id}/bins/{bin_of(plant).id}/issue", data={"quantity": "1,5", "once": "key"})
    assert on_shelf(plant, "R-7") == 3500


def test_a_fitter_is_warned_before_issuing_an_expired_lot_and_may_not_scrap_it(client_as, plant):
    address = f"/stock/lots/{shelve(plant, age_days=2500).id}/bins/{bin_of(plant).id}"
    assert "expired on" in client_as("fitter").get(f"{address}/issue").words
    assert client_as("fitter").post(f"{address}/scrap", data={"quantity": "1"}).status_code == 403


def test_a_set_is_reserved_from_its_job_and_taken_when_the_belts_are_replaced(keeper, client_as, plant, pump):
    shelve(plant, 1, module=49, age_days=500)
    shelve(plant, 4, module=51)
    job_id, pick = schedule.next_jobs(plant, [pump.id])[pump.id].id, f"/stock/drives/{pump.id}"
    token = keeper.get(pick).soup.select_one("[name=reserve]")["value"]
    assert "Reserved: 4 × Dunlop B59" in keeper.submit(f"{pick}?job={job_id}", {"reserve": token}).words
    assert "P-101: B59" in keeper.get("/stock").words
    client_as("fitter").submit(f"/drives/{pump.id}/belts/replace", {"stock": token, "reason": "worn"})
    plant.session.expire_all()
    assert (pump.installation.maker, pump.installation.modules) == ("Dunlop", [49, 51, 51, 51])
    assert [(each.quantity, each.reserved) for each in holdings(plant)] == [(1, 0)]


def test_the_purchase_list_is_printed_ordered_and_received(keeper, plant, pump):
    shelve(plant, 1, supplier="Acme", cost=12)
    text = pypdfium2.PdfDocument(keeper.get("/stock/purchases/print").data)[0].get_textpage().get_text_range()
    assert re.search(r"(?is)Acme.*B59 4 belts 4 belts 48", text)
    item = keeper.get("/stock/purchases").soup.select_one("[name=item]")["value"]
    on_order = keeper.submit("/stock/purchases", {"item": item})
    assert "Nothing needs buying" in keeper.get("/stock/purchases").words
    keeper.submit(on_order.soup.select_one("a[href*=receive]")["href"])
    assert (on_shelf(plant), orders.open_orders(plant)) == (5, [])


def test_printed_bin_and_lot_labels_decode_and_open_their_pages(keeper, plant):
    lot, bin_ = shelve(plant), bin_of(plant)
    for printing, code, heading in (
        (f"/stock/stores/{bin_.store_id}/labels", bin_.code, "Bin A1"),
        ("/stock/labels?q=b-59", lot.code, "B59"),
    ):
        image = pypdfium2.PdfDocument(io.BytesIO(keeper.submit(printing).data))[0].render(scale=3).to_pil()
        assert [found.text for found in zxingcpp.read_barcodes(image)] == [f"{BASE_URL}/s/{code}"]
        opened = keeper.get(f"/s/{code.lower()}", follow_redirects=True)
        assert opened.soup.h1.text == heading
        assert all(word in opened.words for word in ("Issue", "Receive", "Count"))
    assert keeper.get("/s/00000000").status_code == 404


def test_a_stock_label_shows_nothing_without_a_login(client_as, plant):
    assert "/login" in client_as(None).get(f"/s/{shelve(plant).code}").location


def test_typed_markup_stays_text_on_every_page_and_every_list_exports(keeper, plant):
    drive = add_drive(plant, name=MARKUP)
    lot = shelve(plant, 3, store=MARKUP, bin=MARKUP, maker=MARKUP, supplier=MARKUP, age_days=2100)
    shelve(plant, 1, MARKUP, store=MARKUP)
    hold_at(plant, 30, 3, store=MARKUP)
    orders.place_order(plant, bin_of(plant, store=MARKUP).store, orders.Item("A42"), 2, MARKUP)
    details = [
        "/belt?belt=b59",
        f"/lots/{lot.id}",
        f"/lots/{lot.id}/edit",
        f"/drives/{drive.id}",
        "/bins/1",
        "/stores/1",
    ]
    for address in [*(f"/stock{page}" for page in LISTS + details), "/climate", "/climate/1", "/climate/1/readings"]:
        reply = keeper.get(address)
        assert (reply.status_code, reply.soup.select("main b")) == (200, []), address
        for link in reply.soup.select("a[href*='format=json']"):
            assert keeper.get(link["href"]).json, link["href"]


def test_the_lists_make_no_more_queries_for_a_larger_plant(keeper, plant, queries):
    def grow(numbers):
        for number in numbers:
            add_drive(plant, f"P-{number}", belt=f"B{55 + number}")
            shelve(plant, 3, f"B{55 + number}", store=f"Store {number}", age_days=2100)
            hold_at(plant, 31, 2, store=f"Store {number}")

    def counts():
        made = {}
        for address in [*(f"/stock{page}" for page in LISTS), "/climate"]:
            with queries() as statements:
                keeper.get(address)
            made[address] = len(statements)
        return made

    grow(range(1))
    small = counts()
    grow(range(1, 6))
    assert counts() == small
    assert max(small.values()) <= 25


def test_a_stocktake_on_a_phone_shows_differences_before_posting(page_as, plant):
    shelve(plant, 10)
    stray = shelve(plant, 2, "A42", bin="B2")
    page = page_as("storekeeper")
    page.goto(f"/s/{bin_of(plant).code}")
    assert page_faults(page) == []
    page.get_by_role("button", name="Count all").click()
    page.get_by_label("B59").fill("8")
    page.get_by_text("Belts that are not listed").click()
    page.get_by_label("Lot code").fill(stray.code.lower())
    page.get_by_label("Belts, or metres").fill("1")
    assert page_faults(page) == []
    page.get_by_role("button", name="Save the counts").click()
    page.get_by_text("2 belts missing").wait_for()
    assert page_faults(page) == []
    assert on_shelf(plant) == 10
    page.get_by_role("button", name="Post the stocktake").click()
    page.get_by_text("2 balances changed").wait_for()
    assert (on_shelf(plant), on_shelf(plant, "A42")) == (8, 3)
