import re
from pathlib import Path

import click

from beltwise.cli import main
from beltwise.settings import Settings

ROOT = Path(__file__).parents[1]
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *ROOT.glob("docs/**/*.md")]}
REFERENCE = PAGES[ROOT / "docs" / "command-line.md"]


def commands(group=main, path="beltwise"):
    for name in group.list_commands(None):
        command = group.get_command(None, name)
        yield from (
            commands(command, f"{path} {name}") if isinstance(command, click.Group) else [(f"{path} {name}", command)]
        )


def linked_files():
    for page, text in PAGES.items():
        for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", text):
            yield (page.parent / target).resolve()


def test_every_command_is_in_the_reference_and_every_option_has_help():
    assert [path for path, _command in commands() if f"`{path}`" not in REFERENCE] == []
    options = [
        (path, each) for path, command in commands() for each in command.params if isinstance(each, click.Option)
    ]
    assert [(path, option.name) for path, option in options if not option.help] == []


def test_every_setting_is_in_the_reference():
    assert [name for name in Settings.model_fields if f"`BELTWISE_{name.upper()}`" not in REFERENCE] == []


def test_every_link_leads_somewhere_and_every_page_is_linked():
    linked = set(linked_files())
    assert [path for path in linked if not path.exists()] == []
    assert set(PAGES) - linked <= {ROOT / "README.md"}
