"""Short ways to put belts on a shelf and readings in a store."""

from datetime import timedelta

from beltwise.engineering.climate.periods import Sample
from beltwise.plant import stores
from beltwise.plant.climate.record import add_readings
from beltwise.plant.stock import lots
from beltwise.plant.stock.holdings import Selection, holdings
from beltwise.plant.stock.moving import Source
from beltwise.records.climate import ClimateSource


def bin_of(plant, name="A1", store="Main"):
    return stores.bin_named(plant, stores.store_named(plant, store), name)


def shelve(plant, quantity=4, belt="B59", *, store="Main", bin="A1", age_days=100, **details):
    """Receives Dunlop belts of module 50, but for any details given, and returns their lot."""
    day = plant.today() - timedelta(days=age_days)
    details = {"maker": "Dunlop", "module": 50, "made_on": day, "received_on": day} | details
    return lots.receive(plant, lots.LotDetails(belt, **details), bin_of(plant, bin, store), quantity).lines[0].lot


def roll(plant, length_mm, belt="R-7", **details):
    return shelve(plant, length_mm, belt, maker="Habasit", module=None, on_roll=True, **details)


def source(plant, belt="B59", store="Main", **narrower):
    return Source(belt, stores.store_named(plant, store), **narrower)


def on_shelf(plant, belt="B59"):
    return sum(holding.quantity for holding in holdings(plant, Selection([belt])))


def hold_at(plant, temperature_c, from_days_ago, to_days_ago=0, *, store="Main", humidity_pct=50):
    """A reading every day between those two times."""
    now = plant.now
    days = range(from_days_ago, to_days_ago - 1, -1)
    samples = [Sample(now - timedelta(days=day), temperature_c, humidity_pct) for day in days]
    return add_readings(plant, stores.store_named(plant, store), samples, ClimateSource.SENSOR)
