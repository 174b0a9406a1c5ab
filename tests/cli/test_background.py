import sqlite3

import pytest
import sqlalchemy as sa

from beltwise.cli.server import background


@pytest.mark.sqlite_only
def test_a_daily_task_that_fails_is_tried_again_soon_and_holds_no_other_up(database, monkeypatch, caplog):
    ran, next_s = [], {}

    def failing(_plant):
        ran.append("failing")
        raise sa.exc.OperationalError("INSERT", None, sqlite3.OperationalError("database or disk is full"))

    monkeypatch.setattr(background, "PERIODS_S", {failing: 86_400, lambda _plant: ran.append("sound"): 86_400})
    monkeypatch.setattr(background, "RETRY_AFTER_S", 0)
    for _tick in range(2):
        background.run_due_tasks(database, next_s)
    assert ran == ["failing", "sound", "failing"]
    assert "during failing, which will be tried again: database or disk is full" in caplog.text
