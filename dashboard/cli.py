"""The `beccaria` command. Its flags come from the parameter declarations, loaded only when needed."""

import json
from typing import TYPE_CHECKING, Any

import click

from beccaria import __version__
from dashboard import commands
from solvers.errors import InputError

if TYPE_CHECKING:
    from dashboard.content import Table


class _Refusal(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*self.commands, *commands.INDEX]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return _build(cmd_name) if cmd_name in commands.INDEX else self.commands.get(cmd_name)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows = [(name, command.get_short_help_str(80)) for name, command in self.commands.items()]
        with formatter.section("Commands"):
            formatter.write_dl(rows + [(name, entry[1]) for name, entry in commands.INDEX.items()])

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise _Refusal(str(error)) from None


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(__version__, prog_name="beccaria")
def main() -> None:
    """What police, prisons and sanctions do to crime and to its cost."""


@main.command()
@click.option("--host", default="127.0.0.1", show_default=True, help="Address to listen on.")
@click.option("--port", default=8050, show_default=True, type=click.IntRange(0, 65535), help="Port.")
@click.pass_obj
def serve(server: Any, host: str, port: int) -> None:
    """Serve the dashboard."""
    from dashboard.app import create_app, run

    run(server or create_app().server, host, port)


def _build(name: str) -> click.Command:
    from dashboard.scenario import SPECS, as_text

    command = commands.load(name)
    options: list[click.Parameter] = []
    for spec in (SPECS[flag] for flag in command.flags):
        unit = f" ({spec.unit})" if spec.unit else ""
        default = f" Default: {as_text(spec.default)}." if as_text(spec.default) else ""
        text = f"{spec.label}{unit}: {spec.range}.{default}"
        options.append(click.Option([f"--{spec.name.replace('_', '-')}"], metavar="VALUE", help=text))
    options += [
        click.Option(
            ["--set", "sets"], multiple=True, metavar="NAME=VALUE", help="Any parameter. Repeatable."
        ),
        click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object."),
    ]
    names = ", ".join(name for group in command.uses for name in group.specs())
    return click.Command(
        name,
        params=options,
        callback=lambda **given: _run(command, **given),
        help=commands.INDEX[name][1],
        epilog=f"Parameters for --set: {names}.",
    )


def _run(command: commands.Command, sets: tuple[str, ...], as_json: bool, **flags: str | None) -> None:
    from threadpoolctl import threadpool_limits

    from dashboard.scenario import Scenario
    from solvers.results import plain

    raw = dict(map(_assignment, sets)) | {name: text for name, text in flags.items() if text is not None}
    with threadpool_limits(1):  # as in the server, so that both give the same digits
        result = command.run(Scenario.strict(raw))
    if as_json:
        click.echo(json.dumps(plain(result), allow_nan=False))
    else:
        for table in command.tables(result):
            _print(table)
    for warning in getattr(result, "warnings", ()):
        click.echo(f"Warning: {warning}", err=True)


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in --set prison_cost=30000; got “{text}”.")
    return name.strip().replace("-", "_"), value


def _print(table: "Table") -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table as Grid

    grid = Grid(title=table.title or None, box=box.SIMPLE_HEAD, title_justify="left")
    for index, column in enumerate(table.columns):
        grid.add_column(column, justify="right" if index else "left", overflow="fold")
    for row in table.rows:
        grid.add_row(*map(str, row))
    Console(markup=False, emoji=False, highlight=False).print(grid)
