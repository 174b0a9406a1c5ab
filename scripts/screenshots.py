"""Makes the pictures in `docs/screenshots` from the made-up plant: `make screenshots`."""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from tests.support.browsers import PHONE, find_chromium
from tests.support.servers import serving

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "screenshots"
DESKTOP = {"viewport": {"width": 1280, "height": 860}}
DESKTOP_PAGES = {
    "Planner": {"planner": "/planning", "calendar": "/jobs/calendar"},
    "Storekeeper": {"storekeeper": "/stock", "climate": "/climate/1"},
    "Admin": {"admin": "/admin/users"},
    "Viewer": {"viewer": "/drives/1"},
}


def picture(page: Page) -> Image.Image:
    page.wait_for_load_state()
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def save(name: str, image: Image.Image) -> None:
    image.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE).save(FOLDER / f"{name}.png", optimize=True)


def log_in(page: Page, role: str) -> Page:
    page.goto("/login")
    page.get_by_role("button", name=role).click()
    page.wait_for_url(lambda address: "/login" not in address)
    return page


def fitters_pictures(page: Page) -> list[Image.Image]:
    page.goto("/machines/1")
    scanned = page.locator("main a[href^='/m/']").first.get_attribute("href")
    page.goto(scanned)
    pictures = [picture(page)]
    page.goto("/drives/1/check")
    for belt, force_n in enumerate((28, 29, 27, 30), 1):
        page.get_by_label(f"As found, belt {belt}").fill(str(force_n))
    pictures.append(picture(page))
    page.goto("/drives/1/troubleshoot")
    page.locator("main a[href*='/troubleshoot/']").first.click()
    return [*pictures, picture(page)]


def side_by_side(pictures: list[Image.Image], gap_px: int = 32) -> Image.Image:
    width_px, height_px = pictures[0].size
    sheet = Image.new("RGB", (len(pictures) * (width_px + gap_px) + gap_px, height_px + 2 * gap_px), "#c9d2da")
    for place, image in enumerate(pictures):
        sheet.paste(image, (gap_px + place * (width_px + gap_px), gap_px))
    return sheet


def main() -> None:
    FOLDER.mkdir(exist_ok=True)
    with serving({}, "--demo") as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        phone = browser.new_page(base_url=server.url, device_scale_factor=1.5, **PHONE)
        save("fitter", side_by_side(fitters_pictures(log_in(phone, "Fitter"))))
        for role, pages in DESKTOP_PAGES.items():
            page = log_in(browser.new_page(base_url=server.url, **DESKTOP), role)
            for name, address in pages.items():
                page.goto(address)
                save(name, picture(page))


if __name__ == "__main__":
    main()
