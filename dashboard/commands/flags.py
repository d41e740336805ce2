"""Turns a `Command` into a click command, whose flags come from the parameter declarations."""

import json
from pathlib import Path
from typing import Any

import click
from threadpoolctl import threadpool_limits

from dashboard import commands, files, scenario_file, terminal
from dashboard.cache import Call
from dashboard.scenario import SPECS, Scenario, as_text, names_of
from solvers.errors import InputError
from solvers.parameters import Spec
from solvers.results import plain

_PATH = click.Path(path_type=Path, dir_okay=False)


def build(name: str) -> click.Command:
    command = commands.load(name)
    specs = [
        *(command.form.specs().values() if command.form else ()),
        *(SPECS[flag] for flag in command.flags),
    ]
    options = [*map(option, specs), *scenario_options()]
    options.append(click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object."))
    if command.saves:
        options.append(click.Option(["-o", "--output"], type=_PATH, help="Write the fit as a scenario file."))
    names = ", ".join(name for group in command.uses for name in names_of(group))
    return click.Command(
        name,
        params=options,
        callback=lambda **given: _run(command, **given),
        help=commands.INDEX[name][1],
        epilog=f"Parameters for --set: {names}." if names else None,
    )


def option(spec: Spec) -> click.Parameter:
    flag = spec.name.replace("_", "-")
    if spec.kind is bool:
        text = f"{spec.label}. Default: {'on' if spec.default else 'off'}."
        return click.Option([f"--{flag}/--no-{flag}"], default=None, help=text)
    unit = f" ({spec.unit})" if spec.unit else ""
    default = "" if spec.default is ... else as_text(spec.default)
    tail = " Needed." if spec.default is ... else f" Default: {default}." if default else ""
    what = spec.help if spec.range == "text" else f"{spec.range}."
    return click.Option([f"--{flag}"], metavar="VALUE", help=f"{spec.label}{unit}: {what}{tail}")


def scenario_options() -> list[click.Parameter]:
    return [
        click.Option(
            ["--set", "sets"], multiple=True, metavar="NAME=VALUE", help="Any parameter. Repeatable."
        ),
        click.Option(["--scenario", "saved"], type=_PATH, help="A scenario file to start from."),
    ]


def typed(sets: tuple[str, ...], flags: dict[str, Any]) -> dict[str, Any]:
    """Every value on the command line by name. A flag wins over --set."""
    return dict(map(_assignment, sets)) | {name: text for name, text in flags.items() if text is not None}


def _run(
    command: commands.Command,
    sets: tuple[str, ...],
    saved: Path | None,
    as_json: bool,
    output: Path | None = None,
    **flags: Any,
) -> None:
    start = scenario_file.read(saved)[0] if saved else Scenario()
    with threadpool_limits(1):  # as in the server, so that both give the same digits
        result = command.run(*command.inputs(start, typed(sets, flags)))
        if isinstance(result, Call):
            result = terminal.watch(result)
    if as_json:
        click.echo(json.dumps(plain(result), allow_nan=False))
    else:
        for table in command.tables(result):
            terminal.show(table)
    for warning in getattr(result, "warnings", ()):
        click.echo(f"Warning: {warning}", err=True)
    if output:
        files.write(output, scenario_file.dumps(Scenario.strict(result.parameters), output.stem).encode())


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in --set prison_cost=30000; got “{text}”.")
    return name.strip().replace("-", "_"), value
