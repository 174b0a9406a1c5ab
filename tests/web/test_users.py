import pytest

from beltwise.plant import accounts, tokens
from tests.support.plants import BASE_URL, PASSWORD, user_for

pytestmark = pytest.mark.sqlite_only


def test_an_admin_adds_a_user_for_one_site_and_a_second_of_that_name_is_refused(client_as, plant, pump):
    admin, typed = client_as("admin"), {"name": "Night shift", "role": "fitter", "password": PASSWORD, "site_ids": "1"}
    assert "Night shift Fitter North works" in admin.submit("/admin/users/new", typed).words
    assert "already a user" in admin.submit("/admin/users/new", typed | {"name": "NIGHT  shift"}).words


def test_a_changed_role_counts_at_once(client_as, database, pump):
    planner = client_as("planner")
    assert planner.get("/machines/1/edit").status_code == 200
    client_as("admin").submit(f"/admin/users/{user_for(database, 'planner').id}", {"role": "viewer"}, form="form.card")
    assert planner.get("/machines/1/edit").status_code == 403


@pytest.mark.parametrize("typed", [{"role": "viewer"}, {"disabled": "y"}])
def test_the_only_admin_stays_one(client_as, typed):
    assert "only admin" in client_as("admin").submit("/admin/users/1", typed, form="form.card").words


def test_a_reset_link_carries_the_base_url_and_is_never_stored(client_as):
    reply = client_as("admin").post("/admin/users/1/reset-link", headers={"X-Forwarded-Host": "other.example"})
    assert reply.soup.select_one("#reset-link").text.startswith(f"{BASE_URL}/reset/")
    assert reply.headers["Cache-Control"] == "no-store"


def test_a_token_is_shown_once_and_only_its_owner_or_an_admin_revokes_it(client_as, plant):
    owner = client_as("planner")
    token = owner.submit("/account/tokens", {"name": "sensor"}, form="form.card").soup.select_one("#new-token").text
    assert token not in owner.get("/account/tokens").text
    assert client_as("fitter").post("/account/tokens/1/revoke").status_code == 403
    assert tokens.user_with_token(plant, token).name == "planner"
    owner.post("/account/tokens/1/revoke")
    assert tokens.user_with_token(plant, token) is None


def test_the_commands_add_a_user_and_print_a_token_alone(run, plant):
    assert (
        run("user", "add", "sensor", "--role", "storekeeper", "--password-stdin", stdin=f"{PASSWORD}\r\n").exit_code
        == 0
    )
    assert accounts.password_matches(accounts.user_named(plant, "sensor"), PASSWORD)
    (token,) = run("token", "add", "Sensor").output.splitlines()
    assert tokens.user_with_token(plant, token).role == "storekeeper"
    unknown = run("token", "add", "nobody")
    assert (unknown.exit_code, "name: There is no user" in unknown.output) == (1, True)
