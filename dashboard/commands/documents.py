"""Turns a `Document` into a click command, which writes a PDF, a Word file or a workbook."""

import json
from functools import partial
from pathlib import Path
from typing import Any

import click
from threadpoolctl import threadpool_limits

from dashboard import commands, documents
from dashboard.commands import flags, terminal
from dashboard.runtime import files
from dashboard.scenario import SPECS
from solvers.errors import InputError

_PATH = click.Path(path_type=Path, dir_okay=False)


def build(name: str) -> click.Command:
    """Returns the click command that writes the document of this name."""
    document = commands.load_document(name)
    as_json = click.Option(["--json", "as_json"], is_flag=True, help="Print its finding as one JSON object.")
    return click.Command(
        name,
        callback=partial(_run, document),
        help=commands.summary(name),
        params=[
            click.Argument(["file"], type=_PATH, required=False, metavar="[SCENARIO.json]"),
            *(flags.option(SPECS[flag]) for flag in document.flags),
            *flags.scenario_options(),
            flags.office_option(),
            click.Option(["--title"], default="", help=f"Up to {documents.MAX_TITLE} characters."),
            click.Option(["--author"], default="", help=f"Up to {documents.MAX_AUTHOR} characters."),
            click.Option(
                ["--site"], default=documents.SITE, show_default=True, help="Where the link points."
            ),
            *map(flags.option, document.options),
            *([as_json] if document.answer else []),
            click.Option(
                ["-o", "--output"],
                type=_PATH,
                required=not document.answer,
                help="A .pdf, .docx or .xlsx file.",
            ),
        ],
    )


def _run(
    document: commands.Document,
    file: Path | None,
    saved: Path | None,
    sets: tuple[str, ...],
    title: str,
    author: str,
    site: str,
    output: Path | None,
    office_file: Path | None,
    as_json: bool = False,
    **levers: Any,
) -> None:
    if not (output or as_json):
        raise InputError("Name the file to write, as in -o note.pdf, or ask for --json.")
    kind = output.suffix.removeprefix(".").lower() if output else ""
    if output and kind not in documents.FORMATS:
        raise InputError(f"The output's name must end in .pdf, .docx or .xlsx; got “{output.name}”.")
    options = {spec.name: levers.pop(spec.name) or spec.default for spec in document.options}
    given = flags.typed(sets, levers)
    start, called = flags.starting_scenario(file, saved, office_file, given)
    if called and not (start["bill_number"] or start["bill_title"]):  # a file's name is its bill's title
        start = start.replace(bill_title=called[: documents.MAX_TITLE])
    scenario = start.replace(**given)
    flags.warn_of_values(scenario, {**start.changes, **given})
    with threadpool_limits(1):  # as in the server, so that both give the same digits
        if output:
            cover = {"title": title, "author": author, "site": site, **options}
            files.write(output, document.make(scenario, kind, **cover, run=terminal.watch))
        if as_json and document.answer:
            click.echo(json.dumps(document.answer(scenario, terminal.watch), allow_nan=False))
        else:
            click.echo(f"Wrote {output}")
