import io
import subprocess
import sys
from urllib.parse import parse_qsl

import pytest
from flask import Flask
from openapi_spec_validator import validate
from pypdf import PdfReader

from dashboard import api, commands
from dashboard.api import routes
from dashboard.runtime import jobs
from solvers import datasets
from solvers.tables import MAX_BYTES
from solvers.text import count
from tests import pages
from tests.commands import answer, run
from tests.dashboard.slow import queued_by

PANEL = "unit=state&time=year&y=violent&x=prisoners&bootstrap=0"
SPELLS = b"person,level,start,end\n1,school,6,18\n1,college,18,20\n2,school,6,16\n"


@pytest.fixture(scope="module")
def client():
    server = Flask(__name__)
    server.add_url_rule("/<path:page>", "pages", lambda page: "<html>")  # as Dash has
    api.install(server)
    return server.test_client()


@pytest.fixture
def queued(monkeypatch):
    """Runs jobs in this process, and lists them."""
    calls = []
    monkeypatch.setattr(jobs, "wait", queued_by(lambda call: calls.append(call) or call.run()))
    return calls


def sets(query):
    return " ".join(f"--set {name}={value}" for name, value in parse_qsl(query))


def parts(**files):
    return {name: (io.BytesIO(content), f"{name}.csv") for name, content in files.items()}


@pytest.mark.parametrize(
    ("name", "query", "slow"),
    [
        ("equilibrium", "police=14.7&sentence=18.8&prison_cost=30000", False),
        ("optimum", "metric=srs", False),
        ("sweep", "lever=sentence", False),
        ("abm", "edges=34&resources=30,56", False),
        ("cliff", "population=20", False),
        ("perry", "discount_rate=0.05", False),
        ("simulate", "periods=100&seed=3", True),
    ],
)
def test_a_route_gives_the_commands_json(client, queued, name, query, slow):
    found, printed = client.get(f"/api/v1/{name}?{query}").json, answer(f"{name} {sets(query)}")
    assert found == printed
    assert bool(queued) == slow


def test_page_api_command_and_briefing_agree(client, queued):
    query = "police=14.7&sentence=18.8&draws=16"
    found = client.get("/api/v1/equilibrium?police=14.7&sentence=18.8").json
    assert found == answer("equilibrium --police 14.7 --sentence 18.8")
    pdf = client.get(
        f"/api/v1/briefing?{query}&title=Our+plan&author=Ada", base_url="http://localhost/crime/"
    )
    assert pdf.mimetype == "application/pdf"
    briefing = " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(pdf.data)).pages).split()
    )
    page = pages.read("equilibrium", dict(parse_qsl(query)))
    for name in ("crimes", "prisoners"):
        assert count(found[name]) in page
        assert count(found[name]) in briefing
    assert "Our plan" in briefing
    assert "carries the scenario" in briefing and "localhost" not in briefing
    assert queued


def test_a_table_comes_as_a_part_a_body_or_an_example(client, queued, tmp_path):
    content = datasets.load("states").frame.to_csv(index=False).encode()
    (tmp_path / "a.csv").write_bytes(content)
    printed = answer(f"cointegration-what-if {tmp_path}/a.csv {sets(PANEL)}")
    url = f"/api/v1/cointegration-what-if?{PANEL}"
    for response in (
        client.post(url, data=parts(file=content)),
        client.post(url, data=content, content_type="application/x-www-form-urlencoded"),  # as curl sends it
        client.get(f"{url}&example=states"),
    ):
        assert response.json.keys() == {"prisoners", "table"}
        assert response.json["prisoners"] == printed["prisoners"]
    assert len(queued) == 3


def test_a_real_job_gives_the_commands_rows(client, tmp_path):
    found = client.post("/api/v1/enrolment?id=person", data=parts(file=SPELLS)).json
    (tmp_path / "a.csv").write_bytes(SPELLS)
    del found["table"]
    assert found == answer(f"enrolment {tmp_path}/a.csv --id person")


def test_remarks_on_a_table_reach_the_caller(client, tmp_path):
    content = b"state,year,crime\nOhio,2000,1\nOhio,2001,2\nIowa,2000,3\nIowa,2001,4\n,,\nSource: FBI,,\n"
    (tmp_path / "a.csv").write_bytes(content)
    dropped = client.post("/api/v1/table", data=content).json["table"]["dropped"]
    assert dropped
    assert all(line in run(f"table {tmp_path}/a.csv").stderr for line in dropped)
    assert "simulated" in client.get("/api/v1/table?example=cities").json["table"]["warnings"][0]


def test_a_column_called_table_is_not_overwritten(client, queued):
    content = datasets.load("states").frame.rename(columns={"prisoners": "table"}).to_csv(index=False)
    found = client.post(
        f"/api/v1/cointegration-what-if?{PANEL.replace('prisoners', 'table')}", data=content
    ).json
    assert "estimate" in found["table"]
    assert "warnings" in found["table_"]


def test_joined_and_second_tables(client, queued):
    crime = b"state;year;crime\nOhio;2000;1,5\nOhio;2001;2,5\nIowa;2000;3,5\nIowa;2001;4,5\n"
    police = b"state,year,police\nOhio,2000,5\nOhio,2001,6\nIowa,2000,7\nIowa,2001,8\n"
    joined = client.post("/api/v1/table?decimal=comma", data=parts(file=crime, join=police)).json
    assert joined["columns"] == ["state", "year", "crime", "police"]
    # The sign raises arrests by a half, and treatment lowers the sign by a half.
    adults = b"sign,arrested\n" + b"0,0\n0,0\n0,0\n0,1\n1,0\n1,1\n1,1\n1,1\n" * 20
    young = b"sign,arm\n" + b"0,1\n0,1\n0,1\n0,0\n1,1\n1,0\n1,0\n1,0\n" * 20
    url = "/api/v1/children?outcome=arrested&mediators=sign&treatment=arm&link=lpm&value=1000&draws=100"
    assert client.post(url, data=parts(file=adults, children=young)).json["effect"] == pytest.approx(-0.25)
    assert client.post(url, data=parts(file=adults)).json["field"] == "children"


@pytest.mark.parametrize(
    ("line", "status", "field", "words"),
    [
        ("GET equilibrium?polise=3", 400, "polise", "Did you mean police"),
        ("GET equilibrium?police=3&police=4", 400, "police", "more than once"),
        ("GET equilibrium?police=nan", 400, "police", "must be a number"),
        ("GET equilibrium?sanction=2", 400, "sanction", "does not use"),
        ("GET calibrate", 400, "police", "is needed"),
        (f"GET cointegration?example=states&{PANEL}&factors=-1", 400, "factors", "whole number"),
        ("GET table", 400, "file", "Give one table"),
        ("POST table", 400, "file", "Give one table"),
        ("GET table?file=a.csv", 400, "file", "no parameter"),
        ("GET table?example=a.csv", 400, "example", "one of states"),
        ("GET briefing?format=odt", 400, "format", "one of pdf"),
        ("GET equilibrum", 404, None, "Did you mean equilibrium"),
        ("POST ", 404, None, "no such route"),
        ("POST equilibrium", 405, None, "takes GET"),
        ("GET children", 405, None, "takes POST"),
        ("DELETE openapi.json", 405, None, "takes GET"),
    ],
)
def test_errors_are_json(client, line, status, field, words):
    method, path = line.split(" ")
    response = client.open(f"/api/v1/{path}", method=method)
    assert (response.status_code, response.json["field"]) == (status, field)
    assert words in response.json["error"]
    assert ("Allow" in response.headers) == (status == 405)


@pytest.mark.parametrize("filename", ["", '; filename="a.csv"'])
def test_a_part_without_a_name_is_refused(client, filename):
    body = f"--b\r\nContent-Disposition: form-data{filename}\r\n\r\na,b\r\n--b--\r\n"
    response = client.post("/api/v1/table", data=body, content_type="multipart/form-data; boundary=b")
    assert response.status_code == 400
    assert "no name" in response.json["error"]


def test_a_path_is_never_opened(client, tmp_path):
    (path := tmp_path / "a.csv").write_bytes(SPELLS)
    as_text = client.post("/api/v1/table", data={"file": str(path)}, content_type="multipart/form-data")
    assert as_text.status_code == 400
    assert "person" not in client.post("/api/v1/table", data=str(path)).text


def test_a_file_over_the_limit_is_413(client):
    content = b"1" * (MAX_BYTES + 1)
    for body in (content, content + b"1", parts(file=content)):
        response = client.post("/api/v1/table", data=body)
        assert response.status_code == 413
        assert "50 MB" in response.json["error"]
        response.request.input_stream.close()


@pytest.mark.parametrize(
    "path",
    ["abm?memory=3", "copula-what-if?example=cities&crime=crime&security=security&controls=gini,formal_jobs"],
)
def test_a_full_queue_is_429(client, monkeypatch, path):
    def refuse(call):
        raise jobs.Busy("The server is busy.")

    monkeypatch.setattr(jobs, "wait", queued_by(refuse))
    response = client.get(f"/api/v1/{path}")
    assert (response.status_code, response.json) == (429, {"error": "The server is busy.", "field": None})
    assert int(response.headers["Retry-After"]) > 0


def test_the_openapi_document_is_valid_and_complete(client):
    document = client.get("/api/v1/openapi.json").json
    validate(document)
    assert set(document["paths"]) == {f"/{name}" for name in (*commands.INDEX, *commands.DOCUMENTS)}
    assert document["servers"] == [{"url": "/api/v1"}]
    prefixed = client.get("/api/v1/openapi.json", base_url="http://localhost/crime").json
    assert prefixed["servers"] == [{"url": "/crime/api/v1"}]
    assert document["security"] == [{}, {"password": []}]
    assert document["components"]["securitySchemes"]["password"]["scheme"] == "basic"
    assert "401" in document["paths"]["/abm"]["get"]["responses"]
    abm = {each["name"]: each for each in document["paths"]["/abm"]["get"]["parameters"]}
    assert (abm["resources"]["schema"]["type"], abm["resources"]["explode"]) == ("array", False)
    assert abm["trigger"]["schema"]["enum"] == ["violations", "apprehension"]
    assert abm["seed"]["schema"] == {"type": "integer", "minimum": 0, "maximum": 2**32 - 1, "default": 0}
    assert "413" in document["paths"]["/trial"]["post"]["responses"]


@pytest.mark.parametrize("name", commands.INDEX)
def test_every_flag_is_a_parameter(name):
    assert set(commands.load(name).flags) <= set(routes.load(name).specs)


def test_installing_loads_no_model():
    code = (
        "import sys, flask; from dashboard import api; api.install(flask.Flask('x'));"
        "assert not {'pandas', 'scipy', 'dashboard.scenario', 'dashboard.briefing'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
