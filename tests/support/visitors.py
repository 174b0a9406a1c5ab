"""Using a real server over a socket, as a person without JavaScript would."""

from urllib.parse import urljoin

import requests
from bs4 import BeautifulSoup

from tests.support.clients import form_values

PATIENCE_S = 90


def soup_of(reply):
    return BeautifulSoup(reply.text, "html.parser")


def filled_in(page, typed=None):
    """Where a page's form is sent, and what it sends once that is typed into it."""
    form = soup_of(page).select_one("main form[method=post]")
    values = form_values(form)
    for name, value in (typed or {}).items():
        values[name] = value
    return urljoin(page.url, form.get("action", "")), list(values.items(multi=True))


class Visitor(requests.Session):
    def __init__(self):
        super().__init__()
        self.trust_env = False

    def request(self, method, url, **options):
        return super().request(method, url, **{"timeout": PATIENCE_S} | options)

    def send_form(self, address, values, **options):
        origin = urljoin(address, "/").rstrip("/")
        return self.post(address, values, headers={"Origin": origin}, allow_redirects=False, **options)

    def submit(self, address, typed=None, **options):
        return self.send_form(*filled_in(self.get(address), typed), **options)
