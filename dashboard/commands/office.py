"""The command that writes an office file."""

from pathlib import Path
from typing import Any

import click

from dashboard import commands
from dashboard.commands import flags
from dashboard.runtime import files
from dashboard.scenario import SPECS, Scenario, office


def build() -> click.Command:
    """Returns the `beccaria office` command."""
    path = click.Path(path_type=Path, dir_okay=False)
    return click.Command(
        "office",
        callback=_run,
        help=commands.summary("office"),
        params=[
            *(flags.option(SPECS[name]) for name in office.NAMES),
            click.Option(["--office", "start"], type=path, help="An office file to start from."),
            click.Option(["-o", "--output"], type=path, help="The file to write. Left out, it is printed."),
        ],
    )


def _run(start: Path | None, output: Path | None, **given: Any) -> None:
    values = (office.read(start) if start else {}) | flags.typed((), given)
    text = office.dumps(office.checked(values))
    flags.warn_of_values(Scenario.strict(values), values)
    if output:
        files.write(output, text.encode())
    click.echo(f"Wrote {output}" if output else text.rstrip())
