import io

import pytest

from beltwise.plant import attachments
from tests.support.plants import add_drive

PDF = b"%PDF-1.7\nmade up\n%%EOF"


def attach(client, address, **typed):
    return client.submit(address, typed, form="#attach")


def test_a_pdf_is_served_only_as_a_download_and_can_be_removed(client_as, pump):
    fitter, manage = client_as("fitter"), f"/drives/{pump.id}/attachments"
    listed = attach(fitter, manage, pdf=(io.BytesIO(PDF), "x.pdf"), title='Pump "A"/curve')
    address = listed.soup.select_one("a[download]")["href"]
    download = client_as("viewer").get(address)
    assert (download.data, download.headers["Content-Disposition"]) == (PDF, "attachment; filename=Pump_A_curve.pdf")
    assert client_as(None).get(address).status_code == 302
    assert not fitter.submit(manage).soup.select("a[download]")
    assert fitter.get(address).status_code == 404


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("url", "content", "cause"),
    [
        ("javascript:alert(1)", None, "A link starts with https://"),
        ("https://[", None, "A link starts with https://"),
        ("", b"<html>", "x.pdf is not a PDF"),
        ("", None, "either a link or a PDF"),
        ("https://maker.example/b59", PDF, "either a link or a PDF"),
    ],
)
def test_what_is_neither_a_web_link_nor_a_pdf_is_refused(client_as, plant, pump, url, content, cause):
    pdf = (io.BytesIO(content), "x.pdf") if content else None
    refused = attach(client_as("fitter"), f"/drives/{pump.id}/attachments", url=url, pdf=pdf, title="Curve")
    assert cause in refused.words
    assert refused.soup.select_one("[name=title]")["value"] == "Curve"
    assert attachments.of_drive(plant, pump) == []


def test_a_belts_datasheet_shows_on_every_drive_with_that_belt(client_as, plant, pump):
    other = add_drive(plant, "P-102", belt="B60")
    attach(client_as("planner"), "/attachments/belt?belt=b-59", url="https://maker.example/b")
    viewer = client_as("viewer")
    assert viewer.get(f"/drives/{pump.id}").soup.select("a[href='https://maker.example/b']")
    assert "maker.example" not in viewer.get(f"/drives/{other.id}").text
    assert client_as("fitter").post("/attachments/1/remove").status_code == 403
