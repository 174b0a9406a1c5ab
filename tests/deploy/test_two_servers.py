import io
import re
from types import SimpleNamespace
from urllib.parse import parse_qs, urljoin, urlsplit

from aiosmtpd.controller import Controller
from PIL import Image
from sqlmodel import select

from beltwise.cli.application import create_app
from beltwise.plant import images, machines
from beltwise.plant.checks.entry import MOST_PHOTOS
from beltwise.plant.digest.channels import Email, Timing, save_channel
from beltwise.records.planning import MailSecurity
from beltwise.records.register import Drive
from tests.deploy.proxy import PREFIX, SHIPPED
from tests.printing.paper import addresses_in
from tests.support.plants import PASSWORD
from tests.support.servers import free_port, serving, wait_for
from tests.support.visitors import Visitor, filled_in, soup_of

FOLLOWED = {"href", "src"}
# Each of these starts a process or writes a whole table, and none holds a link.
NOT_OPENED = re.compile(r"/datasheet|\.pdf|/print$|/export/|/import/templates/")
FORWARDED = {"X-Forwarded-Proto": "https", "X-Forwarded-Prefix": "/other", "X-Forwarded-For": "192.0.2.7"}


def test_of_two_servers_started_at_once_one_migrates(deployment):
    assert sorted(output.count("Migrated the database") for output in deployment.first_outputs) == [0, 1]


def test_both_print_one_set_up_link_at_the_public_address_and_it_works_once(deployment):
    (link,) = set(deployment.setup_links)
    assert link.startswith(f"{deployment.url}/setup/")
    assert deployment.setup_reply.headers["Location"] == f"{PREFIX}/first-steps"
    assert [deployment.admin.get(link).status_code for _server in deployment.servers] == [404, 404]
    assert link.rpartition("/")[2] not in (deployment.proxy.folder / "beltwise.log").read_text()
    assert "Only this computer" not in deployment.first_outputs[0]


def test_a_form_from_one_server_logs_in_on_the_other_with_a_secure_cookie(deployment):
    one, other = deployment.servers
    with deployment.visitor() as visitor:
        asked = visitor.get(f"{deployment.url}/admin/users", allow_redirects=False)
        page = deployment.on(one, lambda: visitor.get(urljoin(asked.url, asked.headers["Location"])))
        reply = deployment.on(other, lambda: visitor.send_form(*filled_in(page, {"name": "Ada", "password": PASSWORD})))
        assert reply.headers["Location"] == f"{PREFIX}/admin/users"
        assert {"Secure", "HttpOnly", f"Path={PREFIX}"} <= set(reply.headers["Set-Cookie"].split("; "))
        for server in (one, other):
            assert deployment.on(server, lambda: visitor.get(asked.url, allow_redirects=False)).status_code == 200


def addresses_on(page):
    for element in soup_of(page).find_all():
        for name, value in element.attrs.items():
            is_address = name in {*FOLLOWED, "action", "formaction", "hx-get", "hx-post"}
            if is_address or (isinstance(value, str) and re.match(r"/\w", value)):
                yield name, urljoin(page.url, value).partition("#")[0]


def kind_of(address):
    parts = urlsplit(address)
    return re.sub(r"/(\d+|[0-9A-Z]{8})\b|(?<=/symptoms)/.*|(?<=/troubleshoot)/.*", "/_", parts.path)


def test_every_link_asset_and_redirect_stays_under_the_prefix(deployment):
    root = f"{deployment.url}/"
    waiting, seen = [root, f"{root}api/v1/docs"], set()
    while waiting:
        reply = deployment.admin.get(waiting.pop(), allow_redirects=False)
        assert reply.status_code < 400, reply.url
        found = [("href", urljoin(reply.url, reply.headers["Location"]))] if reply.is_redirect else []
        found += addresses_on(reply) if "html" in reply.headers["Content-Type"] else []
        for name, address in found:
            if urlsplit(address).hostname != "127.0.0.1":
                continue
            assert address.startswith(root), f"{name} on {reply.url}"
            assert all(back.startswith(f"{PREFIX}/") for back in parse_qs(urlsplit(address).query).get("next", []))
            if name in FOLLOWED and kind_of(address) not in seen and not NOT_OPENED.search(kind_of(address)):
                seen.add(kind_of(address))
                waiting.append(address)
    assert {f"{PREFIX}{path}" for path in ("/drives/_/check", "/stock", "/static/vendor/htmx.min.js")} <= seen


def test_the_offline_app_and_the_api_document_know_the_prefix(deployment):
    get = deployment.admin.get
    assert f'"root": "{PREFIX}/"' in get(f"{deployment.url}/service-worker.js").text
    manifest = get(f"{deployment.url}/manifest.webmanifest").json()
    assert (manifest["scope"], manifest["start_url"]) == (f"{PREFIX}/", f"{PREFIX}/scan")
    assert {get(urljoin(deployment.url, icon["src"])).status_code for icon in manifest["icons"]} == {200}
    assert get(f"{deployment.url}/api/v1/openapi.json").json()["servers"] == [{"url": PREFIX}]
    assert get(deployment.url).url.startswith(f"{deployment.url}/")


def test_a_script_that_is_sent_from_a_file_arrives_from_either_kind_of_server(deployment):
    script = f"{deployment.url}/api/v1/docs/swagger-ui-bundle.js"
    for server in deployment.servers:
        assert "SwaggerUIBundle" in deployment.on(server, lambda: deployment.admin.get(script)).text


def test_a_label_started_on_one_server_is_fetched_from_the_other_and_opens(deployment):
    (one, other), admin = deployment.servers, deployment.admin
    with deployment.database.open() as plant:
        machine_id = machines.find_machine(plant, "P-101").id
    page = admin.get(f"{deployment.url}/labels?machine_id={machine_id}")
    queued = deployment.on(one, lambda: admin.send_form(*filled_in(page)))
    job = urljoin(page.url, queued.headers["Location"])
    deployment.on(one, lambda: admin.get(job))

    def fetch():
        return deployment.on(other, lambda: admin.get(f"{job}/file", allow_redirects=False))

    assert wait_for(lambda: fetch().status_code == 200)
    (address,) = addresses_in(fetch().content)
    assert re.fullmatch(f"{deployment.url}/m/[0-9A-Z]{{8}}", address)
    printed_before_tls = f"http://127.0.0.1:{deployment.proxy.http_port}{urlsplit(address).path}"
    with deployment.visitor() as phone:
        assert ["P-101" in phone.get(scanned).text for scanned in (address, printed_before_tls)] == [True, True]


def test_the_largest_check_that_a_page_takes_gets_through(deployment):
    photo = io.BytesIO()
    Image.new("RGB", (64, 48)).save(photo, "JPEG")
    photos = [("photos", ("belt.jpg", photo.getvalue().ljust(images.MOST_BYTES, b"\0")))] * MOST_PHOTOS
    with deployment.database.open() as plant:
        drive_id = plant.first(select(Drive.id).where(Drive.machine == machines.find_machine(plant, "P-101")))
    reply = deployment.admin.submit(f"{deployment.url}/drives/{drive_id}/check", {"as_found-0": "40"}, files=photos)
    assert reply.status_code == 303
    views = create_app(deployment.database).view_functions.values()
    largest_bytes = max(getattr(view, "largest_request_bytes", 0) for view in views)
    assert int(re.search(r"client_max_body_size (\d+)m;", SHIPPED.read_text())[1]) * 2**20 >= largest_bytes


def test_a_callers_own_proxy_headers_count_for_nothing(deployment, tmp_path):
    with deployment.visitor() as visitor:
        reply = visitor.get(f"{deployment.url}/machines", headers=FORWARDED, allow_redirects=False)
    assert reply.headers["Location"].startswith(f"{PREFIX}/login")
    assert not any("192.0.2.7" in server.output for server in deployment.servers)
    untrusting = {
        "BELTWISE_DATA_DIR": str(tmp_path),
        "BELTWISE_DATABASE_URL": deployment.database.environment.database_url,
    }
    with serving(untrusting, "--verbose", "--workers", 1) as server, Visitor() as visitor:
        reply = visitor.get(f"{server.url}/machines", headers=FORWARDED)
        assert reply.url == f"{server.url}/login?next=/machines"
        assert ("Secure" in reply.headers["Set-Cookie"], "192.0.2.7" in server.output) == (False, False)


def test_after_a_restart_the_digest_is_sent_once_and_either_server_is_enough(deployment):
    messages, port = [], free_port()

    async def keep(_server, _session, envelope):
        messages.append(envelope.content.replace(b"=\r\n", b"").decode())
        return "250 OK"

    mail = Controller(SimpleNamespace(handle_DATA=keep), hostname="127.0.0.1", port=port, server_hostname="localhost")
    mail.start()
    try:
        # A server looks for digests as it starts, which spares waiting for its next turn.
        deployment.running.close()
        addresses = {"recipients": "planner@plant.example", "sender": "belts@plant.example"}
        email = Email(smtp_host="127.0.0.1", smtp_port=port, smtp_security=MailSecurity.NONE, **addresses)
        with deployment.database.open() as plant:
            save_channel(plant, None, Timing(name="Office", hour=0), email)
        deployment.start_both_at_once()
        assert wait_for(lambda: all("send_digests ran" in server.output for server in deployment.servers))
    finally:
        mail.stop()
    assert [f"{deployment.url}/" in message for message in messages] == [True]

    deployment.servers[0].process.terminate()
    deployment.servers[0].process.wait()
    for name in ("Boiler house", "Yard"):
        assert deployment.admin.submit(f"{deployment.url}/places/sites/new", {"name": name}).status_code == 303
