"""The `beltwise` command. A subcommand is imported only when it runs, so that `calc` starts quickly."""

import atexit
import gc
import importlib
import io
import pkgutil
import sys

import click

from beltwise.cli import commands
from beltwise.words import LANGUAGES, Reader, RefusalError, Units, reading_as

# `import` is a Python keyword, so its module is `import_`.
_MODULES = {module.name.rstrip("_"): module.name for module in pkgutil.iter_modules(commands.__path__)}
# At Python's usual 700, a command keeps stopping to search the libraries that it has loaded for garbage.
ALLOCATIONS_A_COLLECTION = 20_000


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(_MODULES)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _MODULES:
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{_MODULES[cmd_name]}").command
        return command

    def invoke(self, ctx: click.Context) -> object:
        # Windows gives a pipe or a file its ANSI code page, which lacks most of the world's letters.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        gc.set_threshold(ALLOCATIONS_A_COLLECTION)
        atexit.register(gc.freeze)  # Spares the last search, on the way out.
        with reading_as(Reader(ctx.params["language"], Units(ctx.params["units"]))):
            try:
                return super().invoke(ctx)
            except RefusalError as refusal:
                raise click.ClickException(str(refusal)) from refusal
            except OSError as fault:
                if fault.filename is None:
                    raise
                raise click.ClickException(f"{fault.filename}: {fault.strerror}") from fault


@click.group("beltwise", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option("--language", type=click.Choice(list(LANGUAGES)), default="en", help="Language of the output.")
@click.option(
    "--units", type=click.Choice([units.value for units in Units]), default="metric", help="Units of the output."
)
@click.version_option(package_name="beltwise")
def main(language: str, units: str) -> None:
    """Beltwise keeps a plant's belt drives running."""
