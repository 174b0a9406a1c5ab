"""Refusals: things that a person can put right. A page, the API and a command each show them in their own way."""

from beltwise.words.text import Text


class RefusalError(Exception):
    status = 400

    def __init__(self, message: Text | str) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return str(self.message)


class InputError(RefusalError, ValueError):
    """A value that cannot be used. `field` names it as the drive columns and the API do."""

    status = 422

    def __init__(self, field: str, message: Text | str) -> None:
        super().__init__(message)
        self.args = (field, message)
        self.field = field

    def __str__(self) -> str:
        return f"{self.field}: {self.message}" if self.field else str(self.message)


class ConflictError(InputError):
    """Good input that the plant's present state rules out: stock is short, or someone else saved first."""

    status = 409


class ForbiddenError(RefusalError):
    status = 403


class NotFoundError(RefusalError):
    status = 404
