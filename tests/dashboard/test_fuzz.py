"""Generated links, requests and scenario files: each gets an answer or a refusal, never a fault.

BECCARIA_FUZZ_EXAMPLES=1000 gives each test that many cases, and each job longer to finish.
"""

import io
import json
import math
import os
import re
import time
from contextlib import suppress
from functools import cache
from typing import get_args
from unittest.mock import patch

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, note, settings
from hypothesis import strategies as st

from dashboard import commands
from dashboard.api import routes
from dashboard.app import create_app
from dashboard.runtime import jobs
from dashboard.scenario import CLASSES, SPECS, Scenario, as_text, names_of, read_query
from dashboard.scenario import file as scenario_file
from dashboard.server import uploads
from dashboard.topic import offering
from dashboard.ui.request import Request, Waiting
from solvers import datasets, tables
from solvers.errors import InputError
from solvers.parameters import MAX_ITEMS, MAX_TEXT
from tests.dashboard.slow import queued_by
from tests.pages import PAGES

# Read at import, because the suite then clears every BECCARIA_ variable.
EXAMPLES = int(os.environ.get("BECCARIA_FUZZ_EXAMPLES", "0"))
JOB_SECONDS = 1 if EXAMPLES else 0.05

NOT_A_NUMBER = re.compile(r"(?<![A-Za-z_])(nan|NaN|inf|Infinity|None)(?![A-Za-z_]| of )")
JUNK = st.text(max_size=8) | st.sampled_from(["", ",", '"', "1e999", "-0", "1,,2", "\0", "<b>", "9" * 5000])

PAGE_GROUPS = {
    topic.load("page").PAGE.path: [group.parameters for group in topic.load("parameters").GROUPS]
    for topic in offering("parameters")
    if "page" in topic.parts
}
PANEL = {"example": "states-police", "unit": "state", "time": "year"}
# Columns that work, so that a case reaches the solver. The longest name that starts a route's applies.
STARTS = {
    "beds": {"admissions": "340", "months": "28", "new_months": "21"},
    "calibrate": {"police": "22", "sentence": "17.7", "crimes": "15e6", "prisoners": "480000"},
    "signatures": PANEL | {"crime": "violent", "police": "police"},
    "table": {"example": "states"},
    "cointegration": PANEL | {"y": "property", "x": "unemployment,police", "bootstrap": "19"},
    "cointegration-grid": PANEL | {"crimes": "property", "deterrence": "police", "bootstrap": "19"},
    "copula": {"example": "counties", "crime": "murders", "security": "arrests", "controls": "income,male"},
    "trial": {"example": "preschool", "id": "person", "period": "age", "treatment": "treated"}
    | {"outcomes": "income,crime", "cost": "20000", "draws": "50"},
    "enrolment": {"id": "person"},
    "children": {"example": "supported-work", "outcome": "no_degree", "mediators": "married,black"}
    | {"treatment": "treated", "draws": "50"},
    "uncertainty": {"draws": "16"},
}
SPELLS = b"person,level,start,end\n1,school,6,18\n1,college,17,20\n2,school,6,16\n"
PAGE_STARTS = {"trial_draws": "50", "panel_bootstrap": "19", "draws": "16", "copula_example": "counties"}
PAGE_STARTS |= STARTS["beds"]


def fuzzing(usual):
    return settings(
        max_examples=EXAMPLES or usual,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate],  # a case has few values, and shrinking would solve it many times
        suppress_health_check=list(HealthCheck),
    )


def valid(spec, columns):
    """Text for a value at or near an end of the range, or for columns that exist."""
    if spec.choices or spec.kind is bool:
        return st.sampled_from(spec.choices or ("true", "false"))
    if spec.low is None:
        one = st.sampled_from(columns)
    else:
        span = spec.high - spec.low
        near = [spec.low + span * share for share in (1e-300, 1e-9, 1e-3, 0.03, 0.5, 1 - 1e-9)]
        numbers = [spec.low, spec.high] * 3 + near + [n for n in (0, 1, 2) if spec.low < n < spec.high]
        one = st.sampled_from([round(n) for n in numbers] if spec.is_whole else numbers)
    return (st.lists(one, max_size=4).map(sorted).map(tuple) if spec.is_list else one).map(as_text)


@st.composite
def changes(draw, specs, example):
    """One to three parameters, and now and then junk in one."""
    names = draw(st.lists(st.sampled_from(sorted(specs)), min_size=1, max_size=3, unique=True))
    values = {name: draw(valid(specs[name], columns_of(example))) for name in names}
    return values | {names[0]: draw(JUNK)} if draw(st.integers(0, 9)) == 9 else values


@cache
def columns_of(example):
    return list(datasets.load(example).columns)


def briefly(call):
    """Runs a job here, and gives it up at its first report of progress after the time allowed."""
    end = time.process_time() + JOB_SECONDS

    def watch(share):
        if time.process_time() > end:
            raise jobs.Busy("Stopped.")

    return call.run(watch)


def run_briefly(request, call, what, priority=jobs.Priority.ASKED):
    try:
        return call.run() if priority is jobs.Priority.SHORT else briefly(call)
    except jobs.Busy:
        raise Waiting(call.key, what, jobs.Status("none")) from None


def texts(node):
    """Every string in a receipt, with those in charts' data, titles and hover labels."""
    if isinstance(node, dict | list):
        for item in node.values() if isinstance(node, dict) else node:
            yield from texts(item)
    elif isinstance(node, str):
        yield node


def check_page(page, section, values, local=None):
    message = {"values": values, "local": local or {}, "section": section, "ticket": 1}
    with patch.object(Request, "run", run_briefly):
        answers = [view.answer(message) for view in page.views]
    written = json.dumps(answers, allow_nan=False, default=lambda part: part.to_plotly_json())
    typed = NOT_A_NUMBER.search(" ".join(values.values()))
    for text in texts(json.loads(written)):
        assert "fault in Beccaria" not in text
        found = NOT_A_NUMBER.search(text)
        assert typed or not found, text[max(0, found.start() - 80) : found.end() + 80]


def tabs(page):
    painted = (
        page.views[-1].answer({"values": {}, "ticket": 1, "first": True}) if page.views[-1].controls else {}
    )
    links = json.dumps(
        painted.get("controls", {}).get(f"{page.path}-section--tabs"),
        default=lambda part: part.to_plotly_json(),
    )
    return re.findall(r'"#([\w-]+)"', links) or [""]


def links(page):
    groups = PAGE_GROUPS.get(page.path, CLASSES)
    example = {"copula": "counties", "trial": "preschool"}.get(page.path, "states")
    # A group first, so that the small groups of levers are not drowned by long lists of prices.
    some = st.one_of([changes({name: SPECS[name] for name in names_of(g)}, example) for g in groups])
    return st.builds(lambda first, second: PAGE_STARTS | second | first, some, st.just({}) | some)


def queries(name):
    start = STARTS.get(max((key for key in STARTS if name.startswith(key)), key=len, default=""), {})
    skipped = ("example", "sheet", "encoding", "decimal", "header_row")
    specs = {own: spec for own, spec in routes.load(name).specs.items() if own not in skipped}
    return changes(specs, start.get("example", "states")).map(lambda values: start | values)


def check_route(client, name, query):
    with patch.object(jobs, "wait", queued_by(briefly)):
        if name == "children":
            table = datasets.load(query["example"]).frame.to_csv(index=False).encode()
            files = {"children": (io.BytesIO(table), "children.csv")}
            response = client.post("/api/v1/children", query_string=query, data=files)
        elif name == "enrolment":
            response = client.post("/api/v1/enrolment", query_string=query, data=SPELLS)
        else:
            response = client.get(f"/api/v1/{name}", query_string=query)
    assert response.status_code in (200, 400, 429), response.text
    return response


ODDITIES = {
    "constant": lambda column: column * 0 + 1,
    "zero": lambda column: column * 0,
    "huge": lambda column: column * 1e300,
    "large": lambda column: column * 1e100,
    "tiny": lambda column: column * 1e-300,
    "negative": lambda column: -column,
    "two values": lambda column: (column > column.median()) * 1,
    "one outlier": lambda column: column.astype(float).mask(column.index == 1, 1e200),
    "one value": lambda column: column.where(column.index == 1),
    "gaps": lambda column: column.where(column.index % 3 > 0),
    "words": lambda column: "w" + column.astype(str),
}
# For each page that takes a file: the prefix of its controls, an example, and the columns that it guesses.
UPLOADS = {
    "deterrence": ("signature", "states-police", ["year", "property", "police"]),
    "cointegration": ("panel", "states-police", ["year", "property", "unemployment", "police"]),
    "copula": ("copula", "counties", ["murders", "arrests", "income", "male"]),
    "trial": ("trial", "preschool", ["person", "age", "treated", "household", "alive", "income"]),
}


def odd_tables(path):
    """Which column to spoil, how, and how many rows to keep."""
    rows = st.sampled_from([420, 420, 420, 56, 14, 2])
    return st.tuples(st.sampled_from(UPLOADS[path][2]), st.sampled_from(list(ODDITIES)), rows)


def check_upload(page, section, column, oddity, rows):
    prefix, example, columns = UPLOADS[page.path]
    frame = datasets.load(example).frame
    frame = frame[[name for name in frame if name in (*columns, "state")]]
    frame = frame.head(rows * 10 if prefix == "trial" else rows).copy()
    frame[column] = ODDITIES[oddity](frame[column])
    content = frame.to_csv(index=False).encode()
    with patch.object(uploads, "dataset", lambda *_: tables.read(content)):
        check_page(page, section, PAGE_STARTS | {"trial_cost": "1000"}, {f"{prefix}.file": "key"})


@pytest.fixture(scope="module")
def server():
    return create_app().server


def pages(paths):
    return st.sampled_from([page for page in PAGES if page.path in paths])


@fuzzing(12)
@given(pages(["compare", "briefing", "", *PAGE_GROUPS]), st.data())
def test_any_link_draws_without_a_fault(page, data):
    section, values = data.draw(st.sampled_from(tabs(page))), data.draw(links(page))
    note(f"/{page.path}#{section} {values}")
    check_page(page, section, values)


@fuzzing(8)
@given(pages(UPLOADS), st.data())
def test_a_table_with_an_odd_column_draws_without_a_fault(page, data):
    section = "signatures" if page.path == "deterrence" else data.draw(st.sampled_from(tabs(page)))
    table = data.draw(odd_tables(page.path))
    note(f"/{page.path}#{section} {table}")
    check_upload(page, section, *table)


@fuzzing(30)
@given(name=st.sampled_from(list(commands.INDEX)), data=st.data())
@pytest.mark.slow
def test_values_at_the_ends_of_their_ranges_get_an_answer_or_a_refusal(server, name, data):
    query = data.draw(queries(name))
    note(f"{name} {query}")
    check_route(server.test_client(), name, query)


def test_requests_made_from_the_openapi_document_get_a_documented_answer(server):
    schema = schemathesis.openapi.from_wsgi("/api/v1/openapi.json", server)
    operations = [found.ok() for found in schema.get_all_operations()]
    modes = list(schemathesis.GenerationMode)

    @fuzzing(10)
    @given(st.data())
    def check(data):
        operation, mode = data.draw(st.sampled_from(operations)), data.draw(st.sampled_from(modes))
        case = data.draw(operation.as_strategy(generation_mode=mode))
        with patch.object(jobs, "wait", queued_by(briefly)):
            response = case.call(headers={"Accept-Encoding": "identity"})  # this client does not unzip
        note(f"{operation.label} {case.query}: {response.status_code} {response.content[:200]}")
        assert response.status_code < 500
        operation.validate_response(response)

    check()


JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | JUNK | st.sampled_from([10**400, "\ud800"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(JUNK, inner, max_size=2),
    max_leaves=4,
)


@fuzzing(150)
@given(
    st.dictionaries(st.sampled_from([*SPECS, "version"]), JSON, max_size=2),
    st.just({}) | st.dictionaries(st.sampled_from(["format", "version", "name", "parameters"]), JSON),
)
def test_any_scenario_file_is_refused_or_survives_being_saved_and_shared(parameters, parts):
    content = {"format": scenario_file.FORMAT, "version": 1, "parameters": parameters} | parts
    with suppress(InputError):
        scenario, name = scenario_file.loads(json.dumps(content).encode())
        assert scenario_file.loads(scenario_file.dumps(scenario, name).encode()) == (scenario, name)
        assert Scenario.read(read_query(scenario.query())) == scenario


def test_every_parameter_has_a_stated_maximum():
    specs = [spec for name in commands.DOCUMENTS for spec in routes.document_specs(name).values()]
    specs += [spec for name in commands.INDEX for spec in routes.load(name).specs.values()]
    for spec in specs:
        if spec.reader:  # it words its own limit
            for huge in ("x" * 200_000, ["x"] * 200_000):
                with pytest.raises(InputError):
                    spec.read(huge)
            continue
        if {int, float} & {spec.kind, *get_args(spec.kind)}:
            assert -math.inf < spec.low < spec.high < math.inf, spec.name
        elif not spec.choices and spec.kind is not bool:
            with pytest.raises(InputError, match="at most 1,000 characters"):
                spec.read("x" * (MAX_TEXT + 1))
        if spec.is_list:
            with pytest.raises(InputError, match="at most 200, not 201"):
                spec.read([spec.high or "x"] * (MAX_ITEMS + 1))
