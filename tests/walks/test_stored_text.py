"""What has been stored stays as it is: as text wherever it is shown, and unchanged by a form that is only saved."""

import re

import pytest

from beltwise.words import Units
from tests.walks.addresses import readable_addresses
from tests.walks.forms import MARKUP, forms_on

pytestmark = pytest.mark.sqlite_only
_TYPED_COLUMN = re.compile(
    r"tag|bin|maker|supplier|reason|hint|remedy|how_to_check|error|(\w+_)?(name|title|notes?|by)"
)
_PRIVATE_COLUMN = re.compile(r"reason|\w+_by|(\w+_)?notes?")
# These edit a record. Any other form adds one, or carries something out.
_EDITS = re.compile(r".*\.edit.*|admin.settings|account.show|installations.correct|climate.limits|stores.bin")
_BOOKKEEPING = {"trail", "write_keys", "forecasts", "drive_findings"}


def _add_to_text(walk, columns, words):
    walk.kept.replace(
        {
            (table, row_id): row | dict(changed)
            for table, rows in walk.rows.items()
            for row_id, row in rows.items()
            if (
                changed := [
                    (name, text + words) for name, text in row.items() if type(text) is str and columns(table, name)
                ]
            )
        }
    )


def test_markup_in_every_stored_text_stays_text_on_every_page_drawing_and_document(walk):
    admin = walk.visitor("admin")
    addresses = dict.fromkeys([*readable_addresses(admin), *admin.pages])
    _add_to_text(walk, lambda table, name: table != "settings" and _TYPED_COLUMN.fullmatch(name), MARKUP)
    replies = {address: admin.get(address) for address in addresses if "xlsx" not in address}
    assert [address for address, reply in replies.items() if reply.status_code >= 500] == [], walk.last_crash
    pages = {
        address: reply.text for address, reply in replies.items() if reply.mimetype in ("text/html", "image/svg+xml")
    }
    assert [address for address, text in pages.items() if "<zq>" in text] == []
    assert sum("&lt;zq&gt;{{7*7}}" in text for text in pages.values()) > 100


def _what_nobody_gets(walk):
    nobody = walk.visitor(None)
    scans = [f"/m/{label['code']}" for label in walk.rows["labels"].values()]
    # The API's description is the same for every plant.
    routes = [
        address for address in readable_addresses(nobody) if not address.startswith(("/api/v1/docs", "/api/v1/open"))
    ]
    return {address: reply for address, (reply, _source) in nobody.crawl([*scans, *routes]).items()}


def test_without_a_login_a_label_shows_its_datasheet_and_no_names_notes_or_photos(walk):
    _add_to_text(
        walk, lambda table, name: _PRIVATE_COLUMN.fullmatch(name) or (table, name) == ("users", "name"), "PRIVATE"
    )
    replies = _what_nobody_gets(walk)
    assert [
        address for address, reply in replies.items() if b"PRIVATE" in reply.data or b'"/photos/' in reply.data
    ] == []
    assert [address for address, reply in replies.items() if b"Cooling water pump" in reply.data] == [
        f"/m/{walk.rows['labels'][1]['code']}"
    ]


def test_with_public_scans_off_nothing_of_the_plant_is_shown_without_a_login(walk):
    walk.visitor("admin").client.submit("/admin", {"public_scans": None})
    names = [row["name"] for table in ("sites", "areas", "machines", "stores") for row in walk.rows[table].values()]
    for address, reply in _what_nobody_gets(walk).items():
        assert [name for name in names if name.encode() in reply.data] == [], address


def _differences(changes):
    for (table, _id), (before, after) in changes.items():
        if table not in _BOOKKEEPING and before and after:
            yield from (
                f"{table}.{name}: {before[name]!r} became {after[name]!r}"
                for name in before
                if before[name] != after[name]
            )
        elif table not in _BOOKKEEPING:
            yield f"a row of {table} was {'added' if after else 'removed'}"


def test_saving_an_edit_form_as_it_was_opened_in_spanish_and_inches_changes_nothing(walk):
    admin, faults = walk.visitor("admin"), []
    addresses = [form.page for form in admin.forms if _EDITS.fullmatch(walk.route_of(form.action, "POST")[0])]
    addresses += [f"/drives/{drive_id}/{editor}" for drive_id in walk.rows["drives"] for editor in ("edit", "pulleys")]
    addresses += [f"/installations/{row['id']}/edit" for row in walk.rows["installations"].values() if row["marks_mm"]]
    user = {("users", admin.user.id): walk.rows["users"][admin.user.id] | {"language": "es", "units": Units.INCH_POUND}}
    for address in dict.fromkeys(address for address in addresses if "/new" not in address):
        walk.kept.replace(user)
        forms = [form for form in forms_on(address, admin.get(address)) if form.action == address and form.controls]
        # The pulley editor's first button only redraws.
        form = next((form for form in forms if form.button == ("then", "keep")), forms[0])
        reply = admin.send("POST", form.action, form.values)
        changes = walk.kept.changes()
        changes |= {place: (row, changes[place][1]) for place, row in user.items()}
        faults += [f"{address}: {difference}" for difference in _differences(changes)]
        # The pulley editor asks for a size that the drive's record lacks.
        lacking = any(given == [""] for name, given in form.values.items() if re.match(r"p\d+-", name))
        faults += [] if reply.status_code == (422 if lacking else 303) else [f"{address} answered {reply.status_code}"]
        walk.kept.put_back()
    assert not faults, "\n".join(faults)
