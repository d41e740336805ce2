"""The `beccaria` command. Its flags come from the parameter declarations, loaded only when needed."""

from typing import Any

import click

from beccaria import __version__
from dashboard import commands
from dashboard.commands import encoding
from solvers.errors import InputError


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

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        rows = [(name, command.get_short_help_str(80)) for name, command in self.commands.items()]
        rows.append(("office", commands.OFFICE))
        rows += [(name, commands.summary(name)) for name in (*commands.DOCUMENTS, *commands.INDEX)]
        with formatter.section("Commands"):
            formatter.write_dl(rows)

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
