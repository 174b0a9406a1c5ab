from collections.abc import Iterator

from beltwise.exchange.exports import ExportList, Filters
from beltwise.exchange.tables import Value
from beltwise.plant import accounts, places
from beltwise.plant.access import ADMINS
from beltwise.plant.context import Plant


def _rows(plant: Plant, _filters: Filters) -> Iterator[list[Value]]:
    site_names = {site.id: site.name for site in places.sites(plant)}
    for user in plant.all(accounts.all_users()):
        sites = ", ".join(site_names[site_id] for site_id in user.site_ids or ())
        yield [user.name, user.role.value, sites or None, "disabled" if user.disabled else "active"]


LIST = ExportList(("name", "role", "sites", "status"), _rows, ADMINS)
