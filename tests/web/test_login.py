from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from beltwise.plant import accounts, links
from beltwise.records.accounts import Role
from tests.support.browsers import page_faults
from tests.support.plants import BASE_URL, PASSWORD, user_for


@pytest.fixture
def fitter(plant, database):
    user_for(database, "admin")
    return accounts.user_named(plant, user_for(database, "fitter").name)


def log_in(client, name="FITTER", password=PASSWORD, address="/login"):
    return client.submit(address, {"name": name, "password": password}, follow=False)


def test_a_name_in_any_case_logs_in_and_returns_to_the_page_asked_for(client_as, fitter):
    client = client_as(None)
    assert log_in(client, address=client.get("/account").location).location == "/account"
    assert "fitter · Fitter" in client.get("/account").words


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    "wanted", ["https://other.example/", "//other.example", "/%5Cother.example", "/%09/other.example"]
)
def test_a_login_returns_only_to_our_own_pages(client_as, fitter, wanted):
    assert log_in(client_as(None), address=f"/login?next={wanted}").location == "/"


def test_five_wrong_passwords_stop_even_the_right_one_for_a_quarter_of_an_hour(client_as, fitter):
    client = client_as(None)
    assert [log_in(client, password="wrong").status_code for _try in range(6)] == [422] * 5 + [429]
    assert log_in(client).status_code == 429
    with time_machine.travel(datetime.now(UTC) + timedelta(minutes=16)):
        assert log_in(client).status_code == 303


def test_disabling_a_user_ends_their_login_and_enabling_them_does_not_bring_it_back(plant, client_as, fitter):
    client = client_as("fitter")
    for disabled in (True, False):
        accounts.edit_user(plant, fitter, name="fitter", role=Role.FITTER, disabled=disabled, site_ids=None)
        assert client.get("/account").status_code == 302


def test_a_new_password_logs_out_the_other_devices(client_as, fitter):
    phone, desktop = client_as("fitter"), client_as("fitter")
    wrong = desktop.submit("/account/password", {"current_password": "guess", "password": "another phrase"})
    assert "not your present password" in wrong.words
    desktop.submit("/account/password", {"current_password": PASSWORD, "password": "another phrase"})
    assert (desktop.get("/account").status_code, phone.get("/account").status_code) == (200, 302)


def test_a_reset_link_works_once_and_for_a_day(plant, client_as, fitter):
    client, address = client_as(None), links.reset_link(plant, fitter).removeprefix(BASE_URL)
    with time_machine.travel(datetime.now(UTC) + timedelta(hours=25)):
        assert client.get(address).status_code == 404
    client.submit(address, {"password": "another phrase"})
    assert client.get(address).status_code == 404
    assert log_in(client, password="another phrase").status_code == 303


@pytest.mark.sqlite_only
def test_the_cookie_is_secure_over_https_only(client_as, fitter):
    def cookie(base_url):
        reply = client_as(None).post("/login", data={"name": "fitter", "password": PASSWORD}, base_url=base_url)
        return reply.headers["Set-Cookie"]

    assert "Secure" in cookie("https://localhost")
    assert "Secure" not in cookie("http://localhost")
    assert "HttpOnly" in cookie("http://localhost")


@pytest.mark.sqlite_only
def test_the_one_click_logins_exist_only_in_the_demo(app, client_as, fitter):
    assert client_as(None).post("/login/demo", data={"role": "admin"}).status_code == 404
    app.config["DEMO"] = True
    assert client_as(None).post("/login/demo", data={"role": "admin"}).status_code == 303


def test_a_fitter_logs_in_and_chooses_inches_on_a_phone(page_as, fitter):
    page = page_as(None)
    page.goto("/account")
    assert page_faults(page) == []
    page.get_by_label("Name").fill("fitter")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Log in").click()
    page.get_by_label("Inch-pound").check()
    page.get_by_role("button", name="Save").click()
    page.get_by_text("Saved.").wait_for()
    assert page.get_by_label("Inch-pound").is_checked()
    assert page_faults(page) == []
