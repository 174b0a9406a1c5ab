import io

import qrcode
from playwright.sync_api import expect

from beltwise.plant import labels
from tests.support.browsers import PHONE, find_chromium, page_faults


def test_the_camera_reads_a_label_printed_with_another_host(browser, live_url, label, tmp_path):
    frame = io.BytesIO()
    qrcode.make(f"http://old-pc:8000{label}", border=12).get_image().convert("RGB").resize((480, 480)).save(
        frame, "JPEG"
    )
    (tmp_path / "label.mjpeg").write_bytes(frame.getvalue())
    camera = [
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        f"--use-file-for-fake-video-capture={tmp_path / 'label.mjpeg'}",
    ]
    with browser.browser_type.launch(executable_path=find_chromium(), args=camera) as chromium:
        page, fetched = chromium.new_page(**PHONE), []
        page.on("request", lambda request: fetched.append(request.url))
        page.goto(f"{live_url}/scan")
        assert not any("vendor/" in address for address in fetched)
        page.get_by_role("button", name="Use the camera").click()
        page.wait_for_url(live_url + label)
    assert all(address.startswith(live_url) for address in fetched)


def test_a_scanner_that_types_opens_its_label_from_any_page(page_as, plant, label):
    page = page_as("fitter")
    page.goto("/scan")
    assert page_faults(page) == []
    blank = labels.add_blank_labels(plant, 1)[0].code
    page.keyboard.type(f"http://old-pc/m/{blank}\n")
    page.get_by_label("Its tag or name").fill("p-1")
    page.get_by_role("button", name="Link to P-101").wait_for()
    assert page_faults(page) == []


def test_on_plain_http_the_page_says_what_is_missing_and_a_check_still_works(
    browser, live_url, client_as, pump, recorded
):
    # Browsers trust loopback addresses, so this one reaches the test's server by another name.
    plain_url = live_url.replace("127.0.0.1", "plant.test")
    rule = "--host-resolver-rules=MAP plant.test 127.0.0.1"
    with browser.browser_type.launch(executable_path=find_chromium(), args=[rule, "--no-proxy-server"]) as chromium:
        page = chromium.new_page(**PHONE)
        cookie = client_as("fitter").get_cookie("beltwise")
        page.context.add_cookies([{"name": cookie.key, "value": cookie.value, "url": plain_url}])
        page.goto(f"{plain_url}/scan")
        expect(page.get_by_text("only over HTTPS")).to_be_visible()
        expect(page.get_by_role("button", name="Use the camera")).to_be_hidden()
        page.goto(f"{plain_url}/drives/{pump.id}/check")
        page.get_by_label("As found, belt 1").fill("40")
        page.get_by_role("button", name="Save the check").click()
        page.wait_for_url("**/readings/1")
    assert [reading.verdict for reading in recorded()] == ["good"]
