"""The OpenAPI 3.1 document, written from the parameter declarations."""

from functools import cache
from typing import Any, get_args
from urllib.parse import quote

from flask import request

from beccaria import __version__
from dashboard import commands
from dashboard.api import routes
from dashboard.commands import attachments
from dashboard.documents import FORMATS
from dashboard.scenario import FOLLOWS, PERCENT_OF, VERSION, provisions
from dashboard.scenario.file import FORMAT
from solvers.parameters import MAX_ITEMS, MAX_TEXT, Spec
from solvers.results import plain

Json = dict[str, Any]

_TYPES = {bool: "boolean", int: "integer", float: "number", str: "string"}
_FAILURES = {
    "400": "A parameter or a table was refused. The message says why.",
    "401": "The server has a password, and it was missing or wrong.",
    "405": "The route does not take this method.",
    "413": "A file is over 50 MB.",
    "429": "The queue is full, or the calculation was stopped before it finished.",
    "500": "A fault in Beccaria.",
}
_HEADERS = {
    "401": {"WWW-Authenticate": {"description": "Asks for HTTP Basic.", "schema": {"type": "string"}}},
    "405": {"Allow": {"description": "The methods that it takes.", "schema": {"type": "string"}}},
    "429": {"Retry-After": {"description": "Seconds to wait.", "schema": {"type": "integer"}}},
}
_PASSWORD = {"type": "http", "scheme": "basic", "description": "Needed only if the server has a password."}
_SENTENCES = {"type": "array", "items": {"type": "string"}}
_SCHEMAS = {
    "Error": {
        "type": "object",
        "required": ["error", "field"],
        "properties": {
            "error": {"type": "string", "description": "What is wrong, and what to do."},
            "field": {"type": ["string", "null"], "description": "The parameter or part at fault."},
        },
    },
    "Scenario": {
        "type": "object",
        "description": "A scenario file. Values in the query replace its own.",
        "required": ["format", "version"],
        "properties": {
            "format": {"const": FORMAT},
            "version": {"type": "integer", "minimum": 1, "maximum": VERSION},
            "name": {"type": "string"},
            "parameters": {"type": "object", "description": "Under the names that they have in the query."},
            "provisions": {
                "type": "array",
                "maxItems": len(provisions.NAMES),
                "items": {"type": "object", "required": ["kind"]},
            },
        },
        "additionalProperties": False,
    },
    "Result": {"type": "object", "description": "What the command of the same name prints with --json."},
    "TableResult": {
        "type": "object",
        "description": "What the command prints with --json, and what was noticed in reading the tables.",
        "properties": {
            "table": {"type": "object", "properties": {"warnings": _SENTENCES, "dropped": _SENTENCES}}
        },
    },
}


def document() -> Json:
    """For the current request, whose path prefix says where the routes are."""
    return _everywhere() | {"servers": [{"url": f"{quote(request.script_root)}/api/v1"}]}


@cache
def _everywhere() -> Json:
    paths = {
        f"/{route.name}": {method.lower(): _operation(route, method) for method in route.methods}
        for route in map(routes.load, commands.INDEX)
    }
    failures = {
        status: {"description": text, "content": _json("Error"), "headers": _HEADERS.get(status, {})}
        for status, text in _FAILURES.items()
    }
    return {
        "openapi": "3.1.0",
        "info": {
            "title": "Beccaria",
            "version": __version__,
            "description": "What police, prisons and sanctions do to crime and to its cost. An unknown "
            "parameter is a 400, as is a repeated one unless it is an exploded list. An unknown route is a 404 with "
            "the same error body.",
        },
        "security": [{}, {"password": []}],  # the empty choice makes it optional
        "paths": paths | {f"/{name}": {"get": _document(name)} for name in commands.DOCUMENTS},
        "components": {
            "schemas": _SCHEMAS,
            "responses": failures,
            "securitySchemes": {"password": _PASSWORD},
        },
    }


def _operation(route: routes.Route, method: str) -> Json:
    posted, repeatable = method == "POST", route.repeatable
    # With no body there is no table for an attachment's options to apply to.
    unused = {*provisions.NAMES[1:], *(() if posted else attachments.specs(route.command))}
    operation = {
        "operationId": f"{method.lower()}_{route.name.replace('-', '_')}",
        "summary": commands.summary(route.name),
        "tags": [commands.INDEX[route.name].name],
        "parameters": [
            _parameter(spec, needed=name == "example" and not posted, repeats=name in repeatable)
            for name, spec in route.specs.items()
            if name not in unused
        ],
        "responses": _responses(_json("TableResult" if posted or route.command.reads else "Result"), posted),
    }
    return operation | {"requestBody": _body(route)} if posted else operation


def _document(name: str) -> Json:
    kinds = [*FORMATS.values(), *(["application/json"] if commands.load_document(name).answer else [])]
    return {
        "operationId": f"get_{name.replace('-', '_')}",
        "summary": commands.summary(name),
        "tags": [commands.DOCUMENTS[name].name],
        "parameters": [
            _parameter(spec)
            for own, spec in routes.document_specs(name).items()
            if own not in provisions.NAMES[1:]
        ],
        "responses": _responses({media: {} for media in kinds}, posted=False),
    }


def _parameter(spec: Spec, needed: bool = False, repeats: bool = False) -> Json:
    sentences = [f"{spec.label} ({spec.unit})." if spec.unit else f"{spec.label}.", spec.help]
    schema = _schema(spec)
    if spec.default not in (..., None):
        schema["default"] = plain(spec.default)
        if spec.name in FOLLOWS:
            sentences.append(f"If left out, it takes the value of {FOLLOWS[spec.name]}.")
    if spec.name == provisions.NAMES[0]:
        sentences.append(f"Further provisions are p2 to {provisions.NAMES[-1]}, in the bill's order.")
        del schema["maxLength"]  # a list of stays may be longer than any other text
    if spec.name in PERCENT_OF:
        sentences.append("Or a change in percent, such as -25%.")
        schema = {"anyOf": [schema, {"type": "string", "pattern": r"^[+-]\d{1,6}(\.\d{1,9})?%$"}]}
    return {
        "name": spec.name,
        "in": "query",
        "description": " ".join(filter(None, sentences)),
        "required": needed or spec.default is ...,
        "schema": schema,
        **({"style": "form", "explode": repeats} if spec.is_list else {}),
        **({"x-unit": spec.unit} if spec.unit else {}),
    }


def _schema(spec: Spec) -> Json:
    if spec.choices:
        return {"type": "string", "enum": list(spec.choices)}
    # The first argument is the item of a list, or the type of a value that may be left out.
    schema: Json = {"type": _TYPES[(*get_args(spec.kind), spec.kind)[0]]}
    if spec.low is not None and spec.high is not None:
        schema |= {"minimum": spec.low, "maximum": spec.high}
    if schema["type"] == "string":
        schema["maxLength"] = MAX_TEXT
    return {"type": "array", "items": schema, "maxItems": MAX_ITEMS} if spec.is_list else schema


def _body(route: routes.Route) -> Json:
    also = route.command.also
    about = {
        "file": "The table, unless example names one.",
        "join": "A table matched on the unit and period.",
        "scenario": "A scenario file.",
    } | {one.name: one.help for one in route.command.attachments}
    file = {"type": "string", "format": "binary", "contentMediaType": "application/octet-stream"}
    parts = {
        "type": "object",
        "properties": {
            part: file | {"description": about.get(part, "A second table.")} for part in route.parts
        },
        "required": [also] if also else [],
        "additionalProperties": False,
    }
    raw = {} if also else {"application/octet-stream": {"schema": file}}
    raw = _json("Scenario") if route.command.takes_bill else raw
    return {"required": bool(also), "content": {"multipart/form-data": {"schema": parts}, **raw}}


def _responses(content: Json, posted: bool) -> Json:
    failures = {s: {"$ref": f"#/components/responses/{s}"} for s in _FAILURES if posted or s != "413"}
    return {"200": {"description": "The result.", "content": content}, **failures}


def _json(schema: str) -> Json:
    return {"application/json": {"schema": {"$ref": f"#/components/schemas/{schema}"}}}
