"""Belt stock. These names are what the rest of the plant calls; the stores' own pages use the modules."""

from beltwise.plant.stock.labels import is_label
from beltwise.plant.stock.offers import Offer, lacking, offer_sets
from beltwise.plant.stock.overview import digest_lines
from beltwise.plant.stock.sets import Spare, offer_named, spare_for, take_set

__all__ = [
    "Offer",
    "Spare",
    "digest_lines",
    "is_label",
    "lacking",
    "offer_named",
    "offer_sets",
    "spare_for",
    "take_set",
]
