"""What the fitter saw on the form: the belts and their targets. It travels with the form, signed."""

from dataclasses import astuple, dataclass

from flask import current_app
from itsdangerous import BadData, URLSafeSerializer

from beltwise.engineering.assessment import Measure
from beltwise.engineering.verdict import ReadingTarget


@dataclass(frozen=True)
class Seen:
    drive_id: int
    installation_id: int
    targets: dict[Measure, ReadingTarget]

    def signed(self) -> str:
        return _signer().dumps([self.drive_id, self.installation_id, [astuple(each) for each in self.targets.values()]])


def read_seen(signed: str | None, drive_id: int) -> Seen | None:
    try:
        signed_drive_id, installation_id, rows = _signer().loads(signed or "")
    except BadData:
        return None
    targets = {Measure(measure): ReadingTarget(Measure(measure), *figures) for measure, *figures in rows}
    return Seen(drive_id, installation_id, targets) if signed_drive_id == drive_id else None


def _signer() -> URLSafeSerializer:
    return URLSafeSerializer(current_app.config["SECRET_KEY"], salt="seen on the check form")
