import click

from beltwise.cli.database import open_plant
from beltwise.plant import accounts, tokens


@click.group("token")
def command() -> None:
    """Make API tokens."""


@command.command()
@click.argument("name")
@click.option("--for", "purpose", default="", help="What the token is for, to tell it from others later.")
def add(name: str, purpose: str) -> None:
    """Print a new API token for the user NAME, and nothing else."""
    with open_plant() as plant:
        click.echo(tokens.add_token(plant, accounts.user_named(plant, name), purpose))
