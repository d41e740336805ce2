"""The public interface, a line for each promise. `python -m tests.interface` adds new ones to the record."""

import dataclasses
import inspect
import pkgutil
from importlib import import_module
from pathlib import Path

import click

import beccaria
from dashboard import commands
from dashboard.api import routes
from dashboard.cli import main
from dashboard.runtime.settings import Settings, variable
from dashboard.scenario import SPECS, as_text
from solvers.parameters import Parameters
from tests.pages import PAGES

RECORD = Path(__file__).parent / "fixtures" / "interface.txt"


def promises():
    """Each line is a thing, then the names that it takes or has."""
    yield from _python()
    context = click.Context(main)
    for name in main.list_commands(context):
        options = main.get_command(context, name).params
        yield f"command {name}", [flag for one in options for flag in (*one.opts, *one.secondary_opts)]
    for name in commands.INDEX:
        yield f"route {name}", [*routes.load(name).methods, *routes.load(name).specs]
    # A link leaves defaults out, so a new default would change what an old link means.
    for name, spec in SPECS.items():
        yield f"link {name}", [f"default={as_text(spec.default).replace(' ', '+')}", *spec.choices]
    yield "pages", [f"/{one.path}" for page in PAGES for one in (page, *page.replaces)]
    yield "settings", list(map(variable, Settings.specs()))


def recorded():
    lines = (line.split(":", 1) for line in RECORD.read_text().splitlines())
    return {thing: names.split() for thing, names in lines}


def _python():
    names = [f"beccaria.{one.name}" for one in pkgutil.iter_modules(beccaria.__path__) if one.name[0] != "_"]
    for module in map(import_module, ["beccaria", *names]):
        for name in module.__all__:
            yield f"python {module.__name__}.{name}", _members(getattr(module, name))


def _members(thing):
    if inspect.isfunction(thing):
        return list(_arguments(thing))
    if not inspect.isclass(thing):
        return []
    if issubclass(thing, Parameters):
        return [name + "!" * (spec.default is ...) for name, spec in thing.specs().items()]
    fields = [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
    return [name for name in dict.fromkeys([*fields, *vars(thing)]) if not name.startswith("_")]


def _arguments(function):
    """With its place if it can be given by position, and ! if it is required."""
    for place, one in enumerate(inspect.signature(function).parameters.values()):
        positional = one.kind in (one.POSITIONAL_ONLY, one.POSITIONAL_OR_KEYWORD)
        required = one.default is one.empty and one.kind != one.VAR_KEYWORD
        yield f"{place}=" * positional + one.name + "!" * required


if __name__ == "__main__":
    record = recorded() if RECORD.exists() else {}
    for thing, names in promises():
        record[thing] = list(dict.fromkeys([*record.get(thing, []), *names]))
    RECORD.write_text(
        "".join(f"{' '.join([f'{thing}:', *names])}\n" for thing, names in sorted(record.items()))
    )
