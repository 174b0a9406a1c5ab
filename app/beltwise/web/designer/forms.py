"""Forms that are sent in the address, made from the inputs that a dataclass declares."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from flask import g, request

from beltwise.engineering.inputs import inputs_of
from beltwise.web.drive_fields import input_field
from beltwise.web.forms import Form
from beltwise.words import InputError

AnswerT = TypeVar("AnswerT")


class QuestionForm(Form):
    """Shows `start` until it has been sent; from then on, what was sent."""

    def __init__(self, start: Mapping[str, Any]) -> None:
        self.asked = "asked" in request.args
        super().__init__(request.args if self.asked else None, data=start)

    def answer(self, ask: Callable[[dict[str, Any]], AnswerT]) -> AnswerT | None:
        """None if a field is wrong; the form then holds the error."""
        if not self.validate():
            g.form_status = 422
            return None
        try:
            return ask(self.data)
        except InputError as fault:
            self.refuse(fault)
            return None


def question_form(declared: Any, names: Iterable[str]) -> type[QuestionForm]:
    defaults = {each.name: each.default for each in fields(declared)}
    inputs = inputs_of(declared)
    return type("Question", (QuestionForm,), {name: input_field(inputs[name], defaults[name]) for name in names})
