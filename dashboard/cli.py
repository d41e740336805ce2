"""The `beccaria` command. Its flags come from the parameter declarations, loaded only when needed."""

from pathlib import Path
from typing import Any

import click

from beccaria import __version__
from dashboard import commands
from dashboard.commands import encoding
from solvers.errors import InputError

_FOR_ANALYSTS = ["score", "fiscal-note", "briefing", "office", "stays", "places", "beds"]


class _Refusal(click.ClickException):
    exit_code = 2


class _Commands(click.Group):
    def main(self, *args: Any, **options: Any) -> Any:
        encoding.tolerate()
        return super().main(*args, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [*self.commands, "office", *commands.INDEX, *commands.DOCUMENTS]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name == "office":
            from dashboard.commands import office

            return office.build()
        if cmd_name in commands.DOCUMENTS:
            from dashboard.commands import documents

            return documents.build(cmd_name)
        if cmd_name not in commands.INDEX:
            return self.commands.get(cmd_name)
        from dashboard.commands.flags import build

        return build(cmd_name)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """Reads `abm savings` as the command `savings`. In `trial children`, a file of that name comes first."""
        member = commands.listed_under(args[0]).get(args[1]) if len(args) > 1 else None
        if member and not (Path(args[1]).is_file() and commands.load(args[0]).reads):
            return " ".join(args[:2]), self.get_command(ctx, member), args[2:]
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        leading = [name for name, topic in commands.INDEX.items() if topic.group in ("", name)]
        sections = {
            "Score a bill": _FOR_ANALYSTS,
            "Run a model, or check it": [name for name in leading if name not in _FOR_ANALYSTS],
        }
        for title, names in sections.items():
            with formatter.section(title):
                formatter.write_dl([(_with_group_mark(name), commands.summary(name)) for name in names])
        with formatter.section("Serve the dashboard"):
            formatter.write_dl([(name, one.get_short_help_str(80)) for name, one in self.commands.items()])
        formatter.write_paragraph()
        formatter.write_text(
            "A command with [...] has more under it, as in `beccaria abm savings`. See its --help."
        )

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            raise _Refusal(str(error)) from None


def _with_group_mark(name: str) -> str:
    return f"{name} [...]" if commands.listed_under(name) else name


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


@main.command()
def warm() -> None:
    """Solve the default results now, so that no visitor waits for them."""
    from threadpoolctl import threadpool_limits

    from dashboard.commands import terminal
    from dashboard.warm import everything

    with threadpool_limits(1), terminal.progress_bar() as progress:
        everything(progress)


@main.command()
def worker() -> None:
    """Run long jobs for dashboards that share a Redis."""
    from dashboard.runtime import logs
    from dashboard.runtime.settings import settings

    if not settings().redis_url:
        raise InputError("Set BECCARIA_REDIS_URL. Without Redis the dashboard runs its own jobs.")
    from dashboard.runtime.jobs.remote import work

    logs.install()
    work()
