from tests.support.api import MOVEMENTS, faults


def shelf(api):
    page, found = {"next": "/api/v1/stock/balances?belt=b-59&limit=1"}, {}
    while page["next"]:
        page = api.get(page["next"])
        found |= {(each["store"], each["bin"]): each["quantity"] for each in page["items"]}
    return found


def test_every_kind_of_movement_and_a_reversal_add_up(api):
    common = {"belt": "B59", "store": "Main"}
    api.post(MOVEMENTS, kind="receive", quantity=10, bin="A1", **common)
    api.post(MOVEMENTS, kind="issue", quantity=4, **common)
    api.post(MOVEMENTS, kind="return", quantity=1, **common)
    assert api.post(MOVEMENTS, kind="transfer", quantity=2, to_store="Van", **common)["quantity"] == 2
    assert api.post(MOVEMENTS, kind="count", quantity=4, **common)["change"] == -1
    scrapped = api.post(MOVEMENTS, kind="scrap", quantity=3, **common)
    assert shelf(api) == {("Main", "A1"): 1, ("Van", None): 2}
    assert api.post(f"{MOVEMENTS}/{scrapped['id']}/reversal")["reverses_id"] == scrapped["id"]
    assert shelf(api) == {("Main", "A1"): 4, ("Van", None): 2}


def test_fitting_a_spare_set_takes_it_from_stock_with_its_modules(api, pump):
    api.post(MOVEMENTS, kind="receive", belt="B59", quantity=4, store="Main")
    api.patch(f"/stock/lots/{api.items('/stock/lots', store='main')[0]['id']}", maker="Dunlop", module=50)
    (spare,) = api.items(f"/drives/{pump.id}/spare-sets")
    assert api.post("/installations", drive_id=pump.id, stock_set=spare["stock_set"])["modules"] == [50] * 4
    assert shelf(api) == {}


def test_a_sensors_readings_count_once_and_are_judged_by_the_stores_limits(api, plant):
    reading = {"store": "Main", "at": plant.now.isoformat(), "temperature_c": 38.5, "humidity_pct": 55}
    first = api.post("/climate/readings", **reading)
    assert api.post("/climate/readings", **reading) == first
    assert faults(api.send("POST", "/climate/readings", reading | {"temperature_c": 20}), 409) == ["at"]
    assert faults(api.send("POST", "/climate/readings", reading | {"humidity_pct": 140})) == ["humidity_pct"]
    store = f"/stores/{first['store_id']}"
    assert [each["kind"] for each in api.get(f"{store}/condition")["excursions"]] == ["warm"]
    api.patch(store, max_c=40)
    assert api.get(f"{store}/condition")["excursions"] == []


def test_overlapping_batches_add_no_duplicates_and_wrong_readings_are_struck_out(api):
    samples = [{"at": f"2024-05-01T0{hour}:00:00+02:00", "temperature_c": 18} for hour in range(2, 6)]
    api.post("/climate/readings/batch", store="Main", readings=samples[:3])
    assert api.post("/climate/readings/batch", store="main", readings=samples[1:])["new"] == 1
    span = {"store": "Main", "since": "2024-05-01T00:00:00Z", "until": "2024-05-01T01:00:00Z"}
    assert api.post("/climate/readings/strike-out", **span) == {"changed": 2}
    assert [each["struck_out"] for each in api.items("/climate/readings", **span)] == [True, True]
