"""Turns a `Command` into a click command, whose flags come from the parameter declarations."""

import json
from collections.abc import Container
from dataclasses import replace
from pathlib import Path
from typing import Any

import click
from threadpoolctl import threadpool_limits

from dashboard import commands
from dashboard.commands import attachments, tables, terminal
from dashboard.runtime import files
from dashboard.runtime.cache import Call
from dashboard.scenario import PERCENT_OF, SPECS, Scenario, as_text, office, provisions
from dashboard.scenario import file as scenario_file
from dashboard.scenario.questions import Question, question, questions
from solvers.errors import InputError
from solvers.parameters import Spec
from solvers.tables import Dataset, Reading, read

_PATH = click.Path(path_type=Path, dir_okay=False)


class _GroupCommand(click.Command):
    """A command whose help also lists any that are grouped under it."""

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        if members := commands.listed_under(self.name or ""):
            with formatter.section(f"More commands, after `{ctx.command_path}`"):
                formatter.write_dl([(short, commands.summary(name)) for short, name in members.items()])
        super().format_options(ctx, formatter)


def build(name: str) -> click.Command:
    """Returns the click command of this name, with its flags and help."""
    command = commands.load(name)
    specs = list(command.form.specs().values()) if command.form else []
    specs += [replace(SPECS[command.names()[flag]], name=flag) for flag in command.flags]
    options = [*map(option, specs), *scenario_options()]
    if command.reads:
        options += _file_options(command)
    options += _bill_options() * command.takes_bill + _attachment_options(command)
    options.append(click.Option(["--json", "as_json"], is_flag=True, help="Print one JSON object."))
    if command.saves:
        options.append(click.Option(["-o", "--output"], type=_PATH, help="Write the fit as a scenario file."))
    settable = dict.fromkeys(name for group in (*command.uses, *command.forms[1:]) for name in group.specs())
    names = ", ".join(name for name in settable if name not in provisions.NAMES)
    names += f", and p1 to {provisions.NAMES[-1]} for the provisions" * ("p1" in settable)
    return _GroupCommand(
        name,
        params=options,
        callback=lambda **given: _run(command, **given),
        help=commands.summary(name),
        epilog=f"Parameters for --set: {names}." if names else None,
    )


def _file_options(command: commands.Command) -> list[click.Parameter]:
    """Returns the file argument and the options for reading and joining files.

    A further file's reading options are hidden from the help, since one sentence covers them.
    """
    own = "Its reading options start with --{0}-, as in --{0}-sheet.".format
    second = f"A second file, matched on the unit and period. {own('join')}"
    options = [click.Argument(["file"]), click.Option(["--join"], metavar="FILE", help=second)]
    if also := command.also:
        text = f"A second table. {own(also)}"
        options.append(click.Option([f"--{also}", "also"], metavar="FILE", required=True, help=text))
    return options + _reading_options(tables.specs(command))


def _bill_options() -> list[click.Parameter]:
    example = "minimum,offenses:weapons,term_months:36"
    return [
        click.Argument(["bill"], type=_PATH, required=False, metavar="[SCENARIO.json]"),
        click.Option(
            ["--provision", "added"],
            multiple=True,
            metavar="TEXT",
            help=f"Adds a provision, such as {example}. Repeatable.",
        ),
        office_option(),
        click.Option(["-o", "--output"], type=_PATH, help="Write what was scored as a scenario file."),
    ]


def _attachment_options(command: commands.Command) -> list[click.Parameter]:
    options: list[click.Parameter] = []
    for one in command.attachments:
        flag = tables.flag_names([one.name])
        own = f" Its reading options start with {flag}-, as in {flag}-sheet." * one.prefixed
        options.append(click.Option([flag], metavar="FILE", help=one.help + own))
    return options + _reading_options(attachments.specs(command))


def _reading_options(specs: dict[str, Spec]) -> list[click.Parameter]:
    options: list[click.Parameter] = []
    for name, spec in specs.items():
        flag = option(replace(spec, help=f"{spec.help} Repeatable.") if spec.is_list else spec)
        flag.multiple = spec.is_list
        flag.hidden = name.endswith(tuple(f"_{own}" for own in Reading.specs()))
        options.append(flag)
    return options


def option(spec: Spec) -> click.Option:
    """Returns the flag for a parameter, with its label, unit, range and default in the help."""
    flag = spec.name.replace("_", "-")
    if spec.kind is bool:
        text = f"{spec.label}. Default: {'on' if spec.default else 'off'}."
        return click.Option([f"--{flag}/--no-{flag}"], default=None, help=text)
    unit = f" ({spec.unit})" if spec.unit else ""
    default = "" if spec.default is ... else as_text(spec.default)
    tail = " Needed." if spec.default is ... else f" Default: {default}." if default else ""
    what = spec.help if spec.range == "text" or (spec.reader and spec.help) else f"{spec.range}."
    tail += " Or a change, such as -25%." * (spec.name in PERCENT_OF)
    return click.Option([f"--{flag}"], metavar="VALUE", help=f"{spec.label}{unit}: {what}{tail}")


def scenario_options() -> list[click.Parameter]:
    """Returns the --set and --scenario options."""
    return [
        click.Option(
            ["--set", "sets"], multiple=True, metavar="NAME=VALUE", help="Any parameter. Repeatable."
        ),
        click.Option(["--scenario", "saved"], type=_PATH, help="A scenario file to start from."),
    ]


def office_option() -> click.Parameter:
    text = "An office file, from `beccaria office`. Flags and a scenario file win over it."
    return click.Option(["--office", "office_file"], type=_PATH, help=text)


def typed(sets: tuple[str, ...], flags: dict[str, Any]) -> dict[str, Any]:
    """Returns every value given on the command line, by name.

    A flag wins over --set, and the values of a repeated flag make one list.
    """
    flags = {name: ",".join(v) if isinstance(v, tuple) else v for name, v in flags.items() if v != ()}
    return dict(map(_assignment, sets)) | {name: text for name, text in flags.items() if text is not None}


def _run(
    command: commands.Command,
    sets: tuple[str, ...],
    saved: Path | None,
    as_json: bool,
    output: Path | None = None,
    bill: Path | None = None,
    added: tuple[str, ...] = (),
    office_file: Path | None = None,
    **flags: Any,
) -> None:
    paths = {"file": flags.pop("file", None), "join": flags.pop("join", None) or None}
    paths[command.also] = flags.pop("also", None)
    paths |= {one.name: flags.pop(one.name) for one in command.attachments}
    values, parts = (
        typed(sets, flags),
        {part: _file(path) for part, path in paths.items() if path is not None},
    )
    start, title = starting_scenario(bill, saved, office_file, values)
    data = tables.load(command, parts, values) if command.reads else []
    options = attachments.take(command, parts, values)
    values |= _appended(added, {*start.changes, *values})
    for table in data:
        _print_warnings(table)
    with threadpool_limits(1):  # as in the server, so that both give the same digits
        inputs = command.inputs(start, values, data)
        own = {name: spec for form in command.forms for name, spec in form.specs().items()}
        given = {command.names().get(name, name): text for name, text in values.items() if name not in own}
        warn_of_values(inputs[0], {**start.changes, **given})
        for name, text in values.items():
            if name in own and (asked := question(own[name], text)):
                _warn(own[name], asked)
        attached = attachments.attach(command, inputs[0], parts, options)
        for table in attached.data:
            _print_warnings(table)
        result = command.run(attached.scenario, *inputs[1:])
        result = attached.warned(terminal.watch(result) if isinstance(result, Call) else result)
    if output:  # first, so that a closed pipe cannot lose it
        kept = attached.scenario if command.takes_bill else Scenario.strict(result.parameters)
        name = (command.takes_bill and title) or output.stem
        files.write(output, scenario_file.dumps(kept, name).encode())
    if as_json:
        click.echo(json.dumps(attached.answer(result), allow_nan=False))
    else:
        for shown in command.tables(result):
            terminal.show(shown)
    if not any(result is table for table in data):
        _print_warnings(result)


def starting_scenario(
    argument: Path | None, saved: Path | None, office_file: Path | None = None, given: Container[str] = ()
) -> tuple[Scenario, str]:
    """Returns the starting scenario and its name, from the argument or --scenario, and from --office.

    `given` has the names that flags will set.
    """
    if argument and saved:
        raise InputError("Give one scenario file: as the argument or with --scenario, not both.")
    path = argument or saved
    if not office_file:
        return scenario_file.read(path) if path else (Scenario(), "")
    rules = {name: value for name, value in office.read(office_file).items() if name not in given}
    if not path:
        return Scenario.strict(rules), ""
    values, title = scenario_file.values_in(scenario_file.head_of(path, scenario_file.MAX_BYTES))
    made = office.fill(values, rules)

    def said(names: tuple[str, ...]) -> str:
        return ", ".join(f"{name}={as_text(rules[name])}" for name in names) or "nothing"

    click.echo(
        f"Note: Where {path.name} is silent, the office filled {said(made.filled)}. "
        f"Of the office's values, {path.name} overrode {said(made.overridden)}.",
        err=True,
    )
    return made.scenario, title


def _appended(texts: tuple[str, ...], taken: set[str]) -> dict[str, str]:
    """Returns these provisions by name (p1, p2 and so on), numbered after the last name that is `taken`."""
    last = max((number for number, name in enumerate(provisions.NAMES, 1) if name in taken), default=0)
    if last + len(texts) > len(provisions.NAMES):
        raise InputError(provisions.TOO_MANY, "provisions")
    if not all(text.strip() for text in texts):
        raise InputError("A --provision is empty. Give its kind and fields, or leave it out.", "provisions")
    return dict(zip(provisions.NAMES[last:], texts, strict=False))


def warn_of_values(scenario: Scenario, raw: dict[str, Any]) -> None:
    """Prints the questions that the page would ask about the values that this scenario was read from."""
    for name, asked in questions(scenario, raw).items():
        _warn(SPECS[name], asked)


def _warn(spec: Spec, asked: Question) -> None:
    click.echo(f"Warning: {spec.label}: {asked.text}", err=True)


def _print_warnings(result: Any) -> None:
    """Prints a result's or a table's warnings, and what was dropped from it, to standard error."""
    for kind, name in (("Note", "dropped"), ("Warning", "warnings")):
        lines = getattr(result, name, ())
        for line in lines if isinstance(lines, tuple) else ():
            click.echo(f"{kind}: {line}", err=True)
            for loss in tables.losses(result, line) if isinstance(result, Dataset) else ():
                click.echo(f"  {loss}", err=True)


def _file(path: str) -> tables.File:
    if path.startswith(tables.EXAMPLE):
        return path.removeprefix(tables.EXAMPLE)
    return lambda reading: read(path, reading=reading)


def _assignment(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError(f"--set takes NAME=VALUE, as in --set prison_cost=30000; got “{text}”.")
    return name.strip().replace("-", "_"), value
