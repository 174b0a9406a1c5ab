"""Taking access away counts from the next request, by whichever way that comes in."""

import pytest

from beltwise.plant import accounts
from beltwise.plant.access import Actor
from beltwise.plant.schedule.feed import add_feed
from beltwise.records.accounts import Role, User
from tests.support.plants import PASSWORD
from tests.walks.showcase import SOUTH

pytestmark = pytest.mark.sqlite_only


def _change(walk, user, **changes):
    with walk.database.open() as plant:
        kept = {"name": user.name, "role": user.role, "disabled": False, "site_ids": None}
        accounts.edit_user(plant, plant.get(User, user.id), **kept | changes)


@pytest.mark.parametrize("change", [{"disabled": True}, {"site_ids": [SOUTH]}], ids=str)
def test_a_user_who_is_disabled_or_moved_loses_a_site_by_login_token_feed_and_print_job(walk, change):
    planner = walk.visitor("planner")
    with walk.database.open(Actor.of(planner.user)) as plant:
        feed = f"/calendar/{add_feed(plant, only_own_jobs=False)}.ics"
    (job_id,) = (job["id"] for job in walk.rows["print_jobs"].values() if job["user_id"] == planner.user.id)

    def reaches_the_north():
        lists = ["North works" in planner.get(address).text for address in ("/machines", "/api/v1/machines", feed)]
        return [*lists, planner.get(f"/labels/jobs/{job_id}/file").status_code == 200]

    assert reaches_the_north() == [True] * 4
    _change(walk, planner.user, **change)
    assert reaches_the_north() == [False] * 4


def test_a_changed_role_counts_for_a_token_at_once(walk):
    planner = walk.visitor("planner")
    assert planner.send("POST", "/api/v1/machines", {"tag": "T-1"}).status_code == 201
    _change(walk, planner.user, role=Role.VIEWER)
    assert planner.send("POST", "/api/v1/machines", {"tag": "T-2"}).status_code == 403


def _logged_in(walk):
    client = walk.app.test_client()
    client.submit("/login", {"name": "fitter", "password": PASSWORD})
    return client


def test_logging_out_ends_that_login_for_any_copy_of_its_cookie_and_no_other_login(walk):
    phone, desk, copy = _logged_in(walk), _logged_in(walk), walk.app.test_client()
    copy.set_cookie("beltwise", phone.get_cookie("beltwise").value)
    assert copy.get("/account").status_code == 200
    phone.submit("/account", form="form[action='/logout']")
    assert [client.get("/account").status_code for client in (phone, copy, desk)] == [302, 302, 200]


def test_guesses_at_the_present_password_are_limited_like_those_at_the_login(walk):
    client, typed = _logged_in(walk), {"current_password": "not this one", "password": "a new password"}
    assert [client.submit("/account/password", typed).status_code for _try in range(6)] == [422] * 5 + [429]
