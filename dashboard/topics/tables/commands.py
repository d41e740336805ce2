"""The command that shows how a file is read."""

from dashboard.commands import Command
from dashboard.previews import preview, report

COMMANDS = {
    "table": Command(lambda _, data: data, lambda data: [*report(data), preview(data)], (), reads=True)
}
