"""An address for every route, naming records that exist. A route with an argument that is unknown here fails."""

from beltwise.exchange.exports import list_names
from tests.walks.showcase import BLANK_CODE

_TABLE_OF_ID = {
    "attachment_id": "attachments",
    "area_id": "areas",
    "belt_id": "catalogue_belts",
    "bin_id": "bins",
    "channel_id": "digest_channels",
    "delivery_id": "digest_deliveries",
    "diagnosis_id": "diagnoses",
    "drive_id": "drives",
    "feed_id": "calendar_feeds",
    "fitting_id": "fittings",
    "installation_id": "installations",
    "job_id": "jobs",
    "lot_id": "lots",
    "machine_id": "machines",
    "movement_id": "stock_movements",
    "order_id": "stock_orders",
    "own_id": "own_causes",
    "pack_id": "work_packs",
    "photo_id": "photos",
    "reading_id": "readings",
    "rule_id": "interval_rules",
    "sheet_id": "custom_sheets",
    "site_id": "sites",
    "stocktake_id": "stocktakes",
    "store_id": "stores",
    "token_id": "tokens",
    "upload_id": "uploads",
    "user_id": "users",
}
# By the start of the endpoint, where the argument's name alone would mislead.
_OTHER_TABLES = {
    ("labels.", "job_id"): "print_jobs",
    ("climate.", "reading_id"): "climate_readings",
    ("climate.", "upload_id"): "logger_uploads",
}
_OWN_TABLES = {"tokens", "calendar_feeds", "print_jobs", "uploads"}


def _id(visitor, rule, name):
    if rule.rule.startswith("/api/"):
        return 1
    others = (
        table for (start, known), table in _OTHER_TABLES.items() if known == name and rule.endpoint.startswith(start)
    )
    table = next(others, _TABLE_OF_ID[name])
    rows = visitor.walk.rows[table]
    own = [
        row["id"]
        for row in rows.values()
        if table in _OWN_TABLES and visitor.user and row["user_id"] == visitor.user.id
    ]
    return min(own or rows)


def _word(rows, rule, name):
    codes = {
        "audit": rows["drive_findings"][min(rows["drive_findings"])]["code"],
        "blank_labels": BLANK_CODE,
        "stock_labels": rows["bins"][1]["code"],
    }
    blueprint = rule.endpoint.partition(".")[0]
    return {
        "code": codes.get(blueprint, rows["labels"][1]["code"]),
        "tag": "P-101",
        "checklist_id": rows["fittings"][1]["checklist_id"],
        "symptom_key": rows["diagnoses"][1]["symptom_key"],
        "symptom": rows["diagnoses"][1]["symptom_key"],
        "key": rows["own_causes"][1]["symptom_key"],
        "family": "flat",
        "filename": "icons/192.png",
        "kind": "issue" if blueprint == "lots" else "drives",
        "name": "swagger-ui.css" if blueprint == "api_docs" else "drives",
        "slug": "in-band",
        "secret": "unknown",
        "token": "unknown",
    }[name]


def address_of(visitor, rule):
    is_id = lambda name: name == "id" or (name.endswith("_id") and name != "checklist_id")  # noqa: E731
    values = {
        name: _id(visitor, rule, name) if is_id(name) else _word(visitor.walk.rows, rule, name)
        for name in rule.arguments
    }
    return rule.build(values)[1]


def requests_of(visitor):
    """(rule, method, address) for every route."""
    for rule in visitor.walk.app.url_map.iter_rules():
        for method in sorted(rule.methods - {"HEAD", "OPTIONS"}):
            yield rule, method, address_of(visitor, rule)


def readable_addresses(visitor):
    exports = [f"/export/{name}" for name in list_names()]
    return [address for _rule, method, address in requests_of(visitor) if method == "GET"] + exports
