"""Reads a request: its query, and the files in its body. No name in a request is ever opened or fetched."""

from collections.abc import Collection
from functools import partial
from typing import Any

from flask import request
from werkzeug.exceptions import RequestEntityTooLarge

from dashboard.api.routes import Route
from dashboard.commands.tables import File, load
from dashboard.scenario import SPECS, Scenario, provisions
from dashboard.scenario import file as scenario_file
from dashboard.server import uploads
from dashboard.server.uploads import TOO_LARGE
from solvers.errors import InputError, did_you_mean
from solvers.tables import MAX_BYTES, Dataset, Reading

_ENVELOPE = 2**16  # room for the headers and boundaries of a multipart body


def query(known: Collection[str], repeatable: Collection[str] = ()) -> dict[str, str]:
    """Refuses a name that the route would ignore, so that nobody quotes a result that it did not move."""
    for name, texts in request.args.lists():
        if name not in known:
            if "p1" in known and (problem := provisions.problem(name, texts[0])):
                raise InputError(problem, name[:60])
            problem = "This route does not use" if name in SPECS else "There is no parameter"
            raise InputError(f"{problem} “{name[:40]}”.{did_you_mean(name[:60], known)}", name[:60])
        if len(texts) > 1 and name not in repeatable:
            raise InputError(f"“{name}” is given more than once. Write a list with commas.", name)
    return {name: ",".join(texts) for name, texts in request.args.lists()}


def datasets(route: Route, values: dict[str, Any]) -> list[Dataset]:
    """The command's tables. Takes the options for reading them out of `values`."""
    example, also = values.pop("example", ""), route.command.also
    files: dict[str, File] = {part: partial(_read, part, *sent) for part, sent in _files(route).items()}
    if bool(example) == ("file" in files):
        raise InputError(
            "Give one table: POST it as the part “file” or as the body, or name one with example=.", "file"
        )
    if also and also not in files:
        raise InputError(f"A second table is needed: send it as the part “{also}”.", also)
    if example:
        files["file"] = route.specs["example"].read(example)
    return load(route.command, files, values)


def bill(route: Route) -> tuple[Scenario, dict[str, File]]:
    """The scenario in the body, or an empty one; and the tables that came with it, by part."""
    sent = _files(route)
    try:
        start = scenario_file.loads(sent.pop("scenario")[0])[0] if "scenario" in sent else Scenario()
    except InputError as error:
        raise InputError(str(error), error.field or "scenario") from None
    return start, {part: partial(_read, part, *file) for part, file in sent.items()}


def _read(part: str, content: bytes, name: str, reading: Reading) -> Dataset:
    try:
        return uploads.sent(content, name, reading)
    except InputError as error:
        raise InputError(str(error), error.field or part) from None


def _files(route: Route) -> dict[str, tuple[bytes, str]]:
    """The content and name of each file, by part."""
    if request.method != "POST":
        return {}
    try:
        if request.mimetype == "multipart/form-data":
            request.max_content_length = len(route.parts) * MAX_BYTES + _ENVELOPE
            files = _parts(route)
        else:
            request.max_content_length = MAX_BYTES + 1
            files = {route.parts[0]: (body, "")} if (body := request.get_data()) else {}
    except RequestEntityTooLarge:
        raise RequestEntityTooLarge(TOO_LARGE) from None
    if any(len(content) > MAX_BYTES for content, _ in files.values()):
        raise RequestEntityTooLarge(TOO_LARGE)
    return files


def _parts(route: Route) -> dict[str, tuple[bytes, str]]:
    if not all([*request.form, *request.files]):
        raise InputError(f"A part of the body has no name. Name each one of: {', '.join(route.parts)}.")
    for name in request.form:
        raise InputError(
            f"The part “{name[:40]}” is not a file. Send each with a file name, as in curl -F "
            f"{route.parts[0]}=@FILE, and put parameters in the query.",
            name[:60],
        )
    for name, sent in request.files.lists():
        if name not in route.parts or len(sent) > 1:
            raise InputError(
                f"The part “{name[:40]}” is unknown or repeated. Send one each of: {', '.join(route.parts)}.",
                name[:60],
            )
    return {
        name: (file.read(MAX_BYTES + 1), (file.filename or "")[:200]) for name, file in request.files.items()
    }
