"""A form as a page shows it, and filling it in well enough to be accepted."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import lru_cache
from urllib.parse import urljoin

from bs4 import BeautifulSoup

from tests.support.clients import form_values
from tests.support.plants import PASSWORD, PUMP

MARKUP = "\"'><zq>{{7*7}}%s{x}"
_POSTING_FORM = re.compile(r'<form[^>]*method="post".*?</form>', re.DOTALL)
_REFUSED_FIELD = re.compile(r'<li><a href="#([\w-]+)">')
_KEY = re.compile(r'<input[^>]* name="(?:csrf_token|once)"[^>]*>')
_LIKELY = PUMP | {
    "current_password": PASSWORD,
    "recipients": "a@plant.example",
    "sender": "b@plant.example",
    "smtp_host": "127.0.0.1",
    "url": "https://maker.example/",
    "page_width_mm": 100,
    "page_height_mm": 100,
    "label_width_mm": 90,
    "label_height_mm": 50,
    "temperature_c": 20,
}


@dataclass(eq=False)
class ShownForm:
    """One for each button that has a name or an address of its own."""

    page: str
    action: str
    values: dict
    controls: dict
    button: tuple

    @property
    def shape(self):
        return self.button, frozenset(re.sub(r"\d+", "", name) for name in self.controls)

    def __str__(self):
        return f"{self.action} {'='.join(self.button)}".strip()

    def kind_of(self, name):
        control = self.controls[name]
        if control.name == "select" or control.get("type") in {"radio", "checkbox", "hidden"}:
            return "choice"
        if control.get("type") in {"date", "datetime-local"}:
            return "date"
        return "number" if control.get("inputmode") in {"decimal", "numeric"} else "text"

    def likely_value(self, name):
        control, kind = self.controls[name], self.kind_of(name)
        if kind == "choice":
            return (control.select("option") or [control])[-1].get("value", "y")
        usual = {"date": datetime.now(UTC).date().isoformat(), "number": "2", "text": "Walked past"}
        return str(_LIKELY.get(name, usual[kind]))


@lru_cache(maxsize=500)
def _parsed(markup):
    """Parsing takes longer than serving, and most forms are the same for every role."""
    form = BeautifulSoup(markup, "html.parser").form
    named = form.find_all(["input", "select", "textarea"], attrs={"name": True})
    controls = {control["name"]: control for control in reversed(named) if control.get("type") != "file"}
    presses = {
        (button.get("formaction", form.get("action", "")), button.get("name"), button.get("value", "")): None
        for button in form.find_all("button")
        if button.get("type") != "button"
    }
    return dict(form_values(form).lists()), controls, presses


def forms_on(address, reply):
    for markup in _POSTING_FORM.findall(reply.text) if reply.mimetype == "text/html" else []:
        values, controls, presses = _parsed(_KEY.sub("", markup))
        for action, name, value in presses:
            pressed = {name: [value]} if name else {}
            target = urljoin(address, action).partition("#")[0]
            yield ShownForm(address, target, values | pressed, controls, (name, value) if name else ())


def filled_in(visitor, form):
    """Values that the form accepts, so that a bad one among them reaches the action. Else the nearest found."""
    values = dict(form.values)
    for _try in range(5):
        reply = visitor.send("POST", form.action, values)
        visitor.walk.kept.put_back()
        if reply.status_code < 400:
            return values, True
        empty = [name for name in form.controls if not any(values.get(name, []))]
        refused = [name for name in _REFUSED_FIELD.findall(reply.text) if name in empty]
        if not empty:
            break
        values |= {name: [form.likely_value(name)] for name in refused or empty}
    return values, False
