import gzip

import pytest

pytestmark = pytest.mark.sqlite_only


def test_a_page_is_compressed_for_a_browser_that_accepts_it(client_as):
    reply = client_as("fitter").get("/scan", headers={"Accept-Encoding": "gzip, br"})
    assert b"Scan a label" in gzip.decompress(reply.data)
    assert "Accept-Encoding" in reply.vary


@pytest.mark.parametrize("headers", [{}, {"Accept-Encoding": "gzip", "Sec-Fetch-Site": "cross-site"}])
def test_a_page_is_left_alone_for_other_clients_and_when_another_site_asks(client_as, headers):
    assert "Scan a label" in client_as("fitter").get("/scan", headers=headers).text
