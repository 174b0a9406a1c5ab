import sys

import click

from beltwise.cli.database import open_plant
from beltwise.plant import accounts, logins, places
from beltwise.plant.access import ROLE_NAMES
from beltwise.records.accounts import Role
from beltwise.words import _

_password_option = click.option("--password-stdin", is_flag=True, help="Read the password from standard input.")


def _read_password(from_stdin: bool) -> str:
    if from_stdin:
        return sys.stdin.readline().rstrip("\r\n")
    return str(click.prompt(_("Password"), hide_input=True, confirmation_prompt=True))


@click.group("user")
def command() -> None:
    """Add users and set their passwords."""


@command.command()
@click.argument("name")
@click.option(
    "--role",
    type=click.Choice([role.value for role in Role], case_sensitive=False),
    required=True,
    help="What they may do.",
)
@click.option("--site", "sites", multiple=True, help="Limit the user to this site. May be repeated.")
@_password_option
def add(name: str, role: str, sites: tuple[str, ...], password_stdin: bool) -> None:
    """Add a user."""
    password = _read_password(password_stdin)
    with open_plant() as plant:
        site_ids = [places.existing_site(plant, site).id for site in sites]
        user = accounts.add_user(plant, name, Role(role), password, site_ids)
    click.echo(_("Added {name}: {role}.", name=user.name, role=ROLE_NAMES[user.role]))


@command.command("password")
@click.argument("name")
@_password_option
def set_password(name: str, password_stdin: bool) -> None:
    """Set a user's password, and end their logins."""
    password = _read_password(password_stdin)
    with open_plant() as plant:
        user = accounts.user_named(plant, name)
        accounts.set_password(plant, user, password)
        logins.forgive_guesses(plant, user)
    click.echo(_("The password of {name} is changed.", name=name))
