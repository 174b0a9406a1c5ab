"""Who should be able to do what, written from each role's duties. A route that is not listed fails the walk."""

from fnmatch import fnmatch

ROLES = ("viewer", "fitter", "storekeeper", "planner", "admin")
ANYONE = {None, *ROLES}
USERS = set(ROLES)
STAFF = USERS - {"viewer"}
CREW = {"fitter", "planner", "admin"}
OFFICE = {"storekeeper", "planner", "admin"}
PLANNER = {"planner", "admin"}
STORES = {"storekeeper", "admin"}
ADMIN = {"admin"}

# Who may open, who may post, and the endpoints.
_PAGES = [
    (ANYONE, ANYONE, "login.* setup.first_admin"),
    (ANYONE, set(), "static health.* scan.* scanner.scan feeds.calendar api_docs.*"),
    (ANYONE, set(), "offline.index offline.manifest offline.page_script offline.session offline.worker"),
    # A user's own account, and calculators that store nothing.
    (USERS, USERS, "account.* feeds.index feeds.revoke calculator.* layouts.calculator"),
    (USERS, set(), "home.* machines.index machines.show drives.show datasheets.download exports.download designer.*"),
    (USERS, set(), "attachments.download audit.index catalogue.index catalogue.show catalogue.built_in"),
    (USERS, set(), "checks.photo checks.photo_page checks.show checks.timeline"),
    (USERS, set(), "diagnosis.index diagnosis.start offline.area_pages"),
    (USERS, set(), "fitting.index fitting.report fitting.printed_report forecast.index forecast.suggestions"),
    (USERS, set(), "planning.dashboard month.show reports.show work_packs.index work_packs.printed"),
    (USERS, set(), "stock.dashboard cover.* climate.index lots.show shelf.index shelf.life shelf.movements"),
    (USERS, set(), "purchases.on_order purchases.printed stock_labels.scanned"),
    # At the machine.
    (CREW, CREW, "checks.record checks.correct checks.withdraw checks.add_photos"),
    # A fitter may remove only their own, and the walk's photo is someone else's.
    (PLANNER, PLANNER, "checks.remove_photo"),
    (CREW, CREW, "fitting.start fitting.checklist fitting.give_up"),
    (CREW, CREW, "machines.create drives.create drives.edit drives.save_calculated layouts.edit installations.*"),
    (CREW, CREW, "attachments.drive attachments.remove planning.my_jobs jobs.finish work_packs.new"),
    (USERS, CREW, "blank_labels.* diagnosis.causes diagnosis.show intervals.drive work_packs.show"),
    # Planning, and keeping the register.
    (PLANNER, PLANNER, "machines.edit machines.archive drives.archive places.index places.edit_area"),
    (PLANNER, PLANNER, "catalogue.create catalogue.edit catalogue.archive attachments.belt audit.accept audit.reopen"),
    (PLANNER, PLANNER, "backlog.* jobs.new forecast.decide intervals.remove"),
    (USERS, PLANNER, "jobs.index jobs.show intervals.index"),
    # The stores.
    (STORES, STORES, "lots.receive lots.edit shelf.reverse stocktakes.* stores.edit stores.archive"),
    (STORES, STORES, "purchases.order purchases.cancel climate.limits climate.upload climate.preview climate.strike"),
    (USERS, STORES, "stores.index stores.show stores.bin shelf.belt purchases.index"),
    (USERS, STORES, "climate.show climate.check climate.readings"),
    # Whoever works on the plant takes belts and prints labels.
    (STAFF, STAFF, "lots.move labels.* stock_labels.bins stock_labels.lots"),
    (USERS, STAFF, "stock_sets.*"),
    (OFFICE, OFFICE, "imports.*"),
    (ADMIN, ADMIN, "admin.* users.* trail.* backups.* digest.* symptoms.* places.edit_site"),
]
# By method and path under /api/v1. The first that fits counts.
_API = [
    ("POST /stock/movements", STAFF),
    ("POST /stock/movements/*/reversal", STORES),
    ("POST /calculator", USERS),
    ("POST /climate/*", STORES),
    ("P* /stores*", STORES),
    ("PATCH /stock/lots/*", STORES),
    ("POST /diagnoses*", CREW),
    ("P* /drives*", CREW),
    ("P* /installations*", CREW),
    ("POST /readings*", CREW),
    ("POST /machines*", CREW),
    ("POST /jobs/*/finish", CREW),
    ("P* /jobs*", PLANNER),
    ("PATCH /machines/*", PLANNER),
    ("PATCH /areas/*", PLANNER),
    ("P* /sites*", ADMIN),
    ("GET /users*", ADMIN),
    ("GET /trail*", ADMIN),
    ("GET *", USERS),
]


def allowed(rule, method):
    if rule.endpoint.startswith("api."):
        asked = f"{method} {rule.rule.removeprefix('/api/v1')}"
        found = [roles for pattern, roles in _API if fnmatch(asked, pattern)]
    else:
        found = [
            reading if method == "GET" else writing
            for reading, writing, patterns in _PAGES
            if any(fnmatch(rule.endpoint, pattern) for pattern in patterns.split())
        ]
    assert found, f"Say here who may {method} {rule.rule} ({rule.endpoint})"
    return found[0]
