"""For monitors and load balancers."""

import sqlalchemy as sa
from flask import Blueprint

from beltwise.records.schema import known_revisions, revision_of
from beltwise.web.access import anonymous
from beltwise.web.current import current_database

blueprint = Blueprint("health", __name__)


@blueprint.get("/healthz")
@anonymous
def alive() -> dict[str, str]:
    return {"status": "ok"}


@blueprint.get("/readyz")
@anonymous
def ready() -> tuple[dict[str, str], int]:
    """Whether the database answers, in the format that this program uses."""
    try:
        with current_database().engine.connect() as connection:
            revision = revision_of(connection)
    except sa.exc.SQLAlchemyError:
        return {"status": "database-unavailable"}, 503
    return ({"status": "ok"}, 200) if revision == known_revisions()[-1] else ({"status": "other-format"}, 503)
