"""Users' files on the server: under an unguessable key, for their owner alone, and for a limited time."""

import hashlib
import secrets
import threading
import time
from dataclasses import dataclass
from typing import Any, TypeVar

from flask import Flask, request

from dashboard.runtime import jobs
from dashboard.runtime.cache import Call, cached, fingerprint
from dashboard.runtime.settings import settings
from dashboard.runtime.storage import store
from dashboard.server import visitors
from solvers import tables
from solvers.errors import InputError
from solvers.tables import MARKS, MAX_BYTES, Dataset, Reading, Sheet, read_sheet

R = TypeVar("R")

TOO_LARGE = "This file is over the limit of 50 MB. Keep only the rows and columns that you need."

# A wrong one of these misreads a file without failing, so each outlasts its file only if the next one asks for it.
_OF_ONE_FILE = ("encoding", "decimal", "header_row")


def install(server: Flask) -> None:
    threading.Thread(target=_delete_expired, daemon=True).start()

    @server.post("/upload")
    def upload() -> tuple[dict[str, Any], int]:
        # No form can send this type, so another site cannot upload in a visitor's name.
        if request.mimetype != "application/octet-stream":
            return {"error": "Send the file itself, as application/octet-stream."}, 415
        request.max_content_length = MAX_BYTES + 1
        if (request.content_length or 0) > MAX_BYTES or len(data := request.get_data()) > MAX_BYTES:
            return {"error": TOO_LARGE}, 413
        key, name = secrets.token_urlsafe(24), request.args.get("name", "")[:200]
        if not store("uploads").set(_place(visitors.current(), key), (name, data)):
            problem = store("uploads").outage() or "The server has no room for this file. Try again later."
            return {"error": problem}, 503
        if "check" not in request.args:
            return {"key": key}, 201
        held = {option: text for option in Reading.specs() if (text := request.args.get(option))}
        try:
            kept = _fitting(visitors.current(), key, held)
        except InputError as error:
            store("uploads").delete(_place(visitors.current(), key))
            return {"error": f"{error} Nothing was changed."}, 422
        named = {option: f"“{Reading.specs()[option].label}” ({text})" for option, text in held.items()}
        dropped = {option: named[option] for option in held if option not in kept}
        return {"key": key, "kept": [named[option] for option in kept], "dropped": dropped}, 201


def _fitting(visitor: str, key: str, held: dict[str, str]) -> dict[str, str]:
    """Those of the last file's options that suit this upload. Raises if no option could make it a table."""
    try:
        asked = {option for remedy in dataset(visitor, key, Reading()).remedies for option in remedy.options}
    except InputError as error:
        if not _settable(visitor, key, error):
            raise
        asked = {str(error.field)}
    kept: dict[str, Any] = {
        option: text
        for option, text in held.items()
        if option not in MARKS and (option in asked or option not in _OF_ONE_FILE)
    }
    while kept:
        try:
            dataset(visitor, key, Reading(**kept))
            break
        except InputError as error:
            if kept.pop(error.field or "", None) is None:
                break  # the page shows why, beside the options
    return kept


def _settable(visitor: str, key: str, error: InputError) -> bool:
    """Whether an option could lift the refusal. Marks need rows and columns to be put on."""
    if error.field in Reading.specs() and error.field not in MARKS:
        return True
    found = sheet(visitor, key, Reading())
    return found.height > 1 and found.width > 1


@dataclass(frozen=True)
class _File:
    """Its `digest` keys it in the cache, and marks what is read from it as a user's. An upload's is its place."""

    digest: str
    name: str = ""
    content: bytes | None = None


def dataset(visitor: str, key: str, reading: Reading) -> Dataset:
    """The upload as a table. It is read once for each way of reading it."""
    return _table(_kept(visitor, key), reading)


def sheet(visitor: str, key: str, reading: Reading) -> Sheet:
    """The upload's cells as they stand."""
    file = _kept(visitor, key)
    return _answer(file, _excerpt.call(file, reading))


def _kept(visitor: str, key: str) -> _File:
    shared, place = store("uploads"), _place(visitor, key)
    if not shared.has(place):
        hours = settings().upload_hours
        raise InputError(
            shared.outage()
            or f"This upload has expired: files are kept for up to {hours:g} hours. Upload it again."
        )
    return _File(place)


def sent(content: bytes, name: str, reading: Reading) -> Dataset:
    """A file in the body of a request, as a table."""
    return _table(_File(hashlib.sha256(content).hexdigest(), name, content), reading)


def _table(file: _File, reading: Reading) -> Dataset:
    return _answer(file, _read.call(file, reading))


def _answer(file: _File, call: Call[R | InputError]) -> R:
    try:
        found = jobs.wait(call, priority=jobs.Priority.SHORT)
    except jobs.Busy as error:
        if file.content is not None:
            raise
        # A page's controls need the table too, and show this beside it.
        raise InputError(str(error)) from None
    if isinstance(found, InputError):
        raise found
    return found


@cached
def _read(file: _File, reading: Reading) -> Dataset | InputError:
    """A refusal is kept like a table, since every part of a page asks."""
    name, content = _content(file)
    try:
        return tables.read(content, name, reading)
    except InputError as error:
        return error.with_traceback(None)


@cached
def _excerpt(file: _File, reading: Reading) -> Sheet | InputError:
    content = _content(file)[1]
    try:
        return read_sheet(content, reading)
    except InputError as error:
        return error.with_traceback(None)


def _content(file: _File) -> tuple[str, bytes]:
    kept = (file.name, file.content) if file.content is not None else store("uploads").get(file.digest)
    if kept is None:
        raise InputError(
            store("uploads").outage() or "This upload was damaged on the server. Upload it again."
        )
    return kept[0], kept[1]


def joined(left: Dataset, right: Dataset, **keys: Any) -> Dataset:
    return cached(tables.join)(left, right, **keys)


def _delete_expired() -> None:
    """On a timer, so that files leave the disk even if nobody visits again."""
    while True:
        time.sleep(60)
        store("uploads").sweep()


def _place(visitor: str, key: str) -> str:
    return fingerprint([visitor, key])
