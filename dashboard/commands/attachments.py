"""Optional tables that go into a scenario before a command runs, such as the user's own cases."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from dashboard.commands import Attachment, Command, tables
from dashboard.scenario import Scenario
from solvers.errors import InputError
from solvers.parameters import Spec
from solvers.results import plain
from solvers.tables import Dataset, Reading


@dataclass(frozen=True)
class Attached:
    """The scenario with the tables in it, the tables as read, and what was made of each, by its name."""

    scenario: Scenario
    data: list[Dataset] = field(default_factory=list)
    made: dict[str, Any] = field(default_factory=dict)

    def warned(self, result: Any) -> Any:
        """Returns the command's result, with the warnings about these tables put before its own."""
        cautions = [line for one in self.made.values() for line in one.warnings]
        return replace(result, warnings=(*cautions, *result.warnings)) if cautions else result

    def answer(self, result: Any) -> Any:
        """Returns the command's JSON output, with a further key for each table."""
        return plain(result) | plain(self.made) if self.made else plain(result)


def specs(command: Command) -> dict[str, Spec]:
    """Returns the options of all the command's attachments, by name."""
    return {name: spec for one in command.attachments for name, spec in _specs(one).items()}


def take(command: Command, files: Mapping[str, Any], values: dict[str, Any]) -> dict[str, Any]:
    """Removes the attachments' options from `values` and returns them, parsed.

    An option for a table that was not given is refused.
    """
    for one in (one for one in command.attachments if one.name not in files):
        for name in (name for name in _specs(one) if name in values):
            others = [other for other in command.attachments if other.name in files]
            instead = [other.prefix + name for other in others if other.prefix + name in _specs(other)]
            advice = f"Did you mean {tables.flag_names(instead)}?" if instead else "Give that file too."
            raise InputError(
                f"{tables.flag_names([name])} is for the file of {tables.flag_names([one.name])}. {advice}",
                name,
            )
    return {name: spec.read(values.pop(name)) for name, spec in specs(command).items() if name in values}


def attach(
    command: Command, scenario: Scenario, files: Mapping[str, tables.File], options: Mapping[str, Any]
) -> Attached:
    """Reads each table that was given and puts it into the scenario, in the command's order."""
    data, made = [], {}
    for one in (one for one in command.attachments if one.name in files):
        reading = {
            name: options[one.prefix + name] for name in Reading.specs() if one.prefix + name in options
        }
        table = tables.read_further_file(files[one.name], one.name, reading, prefixed=bool(one.prefix))
        forms = [form(**{n: options[n] for n in form.specs() if n in options}) for form in one.forms]
        scenario, made[one.name] = one.apply(scenario, table, *forms)
        data.append(table)
    return Attached(scenario, data, made)


def _specs(one: Attachment) -> dict[str, Spec]:
    own = {name: spec for form in one.forms for name, spec in form.specs().items()}
    return own | (tables.reading_specs(one.name) if one.prefix else Reading.specs())
