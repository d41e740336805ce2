"""The commands and routes `score` and `stays`: how a bill and the user's tables get in."""

import io
import json
from pathlib import Path

import pytest
from flask import Flask

from dashboard import api
from tests.commands import answer, run

GUNS = "minimum,offenses:weapons,share:0.25,term_months:36"
CAP = "maximum,offenses:theft,term_months:24"
BARE = "minimum,term_months:36"
FILES = {
    "cases.csv": "id,offense,stay\n1,theft,365.25\n2,theft,730.5\n3,drug,1461\n4,theft,365.25\n",
    "months.csv": "id,offense,months\n1,theft,12\n2,theft,24\n3,drug,48\n4,theft,12\n5,theft,\n",
    "offenses.csv": "offense,prisoners,admissions\ntheft,300,200\ndrug,500,250\n",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    provisions = [{"kind": "maximum", "offenses": ["theft"], "term_months": 24}]
    bill = {"name": "HB 1", "parameters": {"place": "OH", "years": 5}, "provisions": provisions}
    Path("bill.json").write_text(json.dumps({"format": "beccaria-scenario", "version": 2, **bill}))


@pytest.fixture(scope="module")
def client():
    server = Flask(__name__)
    api.install(server)
    return server.test_client()


def parts(**names):
    return {part: (io.BytesIO(Path(name).read_bytes()), name) for part, name in names.items()}


def beds(score):
    return score["full_effect"]["heads"]["prison"]


def test_a_bill_comes_as_an_argument_an_option_or_flags():
    found = answer("score bill.json")
    assert beds(found) < 0
    assert found == answer("score --scenario bill.json")
    assert found == answer(f"score --place OH --years 5 --provision {CAP}")


def test_provisions_are_added_after_the_files_and_saved():
    found = answer(f"score bill.json --provision {GUNS} --prison-rate '$100 a day' -o new.json")
    saved = json.loads(Path("new.json").read_text())
    assert [one["kind"] for one in saved["provisions"]] == ["maximum", "minimum"]
    assert (saved["name"], saved["parameters"]["prison_rate"]) == ("HB 1", 36_525)
    assert answer("score new.json") == found


def test_cases_go_to_the_provision_that_has_none():
    line = f"score bill.json --provision {BARE} --cases cases.csv --stay-column stay --stay-unit days"
    found = answer(f"{line} --where offense=theft -o new.json")
    assert found["cases"]["stays"] == [[12, 2], [24, 1]]
    assert beds(found["provisions"][1]) == pytest.approx((24 + 24 + 12) / 12)
    assert found["provisions"][0]["years"] == answer("score bill.json")["provisions"][0]["years"]
    assert answer("score new.json")["years"] == found["years"]


def test_cases_replace_a_provisions_own_with_a_warning():
    found = answer(f"score bill.json --provision {GUNS} --cases months.csv --cases-for 1")
    assert beds(found["provisions"][0]) == pytest.approx(-2)
    assert "Left out 1 row with no stay" in found["warnings"][0]
    assert "in place of the place's for theft" in found["warnings"][1]


@pytest.mark.parametrize(
    ("levers", "change"),
    [
        ("--time-served=-25%", -2),
        ("--new-months 30 --reach 0.5", 1),
        ("--new-admissions 2 --new-months=-50%", -6),
        ("--new-admissions 6 --new-months 12", -2),
        ("--diversion 0.5 --time-served=-50%", -6),
        ("--time-served=-25% --police +10% --provision cost,amounts:1000", -2),
    ],
)
def test_levers_apply_to_her_cases_alone(levers, change):
    found = answer(f"score --place OH {levers} --cases months.csv -o new.json")
    assert beds(found) == pytest.approx(change)  # of the 8 beds that the file's cases fill
    assert answer("score new.json")["years"] == found["years"]


def test_her_own_offenses():
    line = "score --place OH --offenses drug --time-served=-10% --offense-file offenses.csv"
    found = answer(f"{line} --offense-file-without offense=theft -o new.json")
    assert beds(found) == pytest.approx(-50)
    assert list(found["offense_file"]["offenses"]) == ["drug"]
    assert answer("score new.json")["years"] == found["years"]


def test_what_stays_prints_can_be_pasted():
    Path("many.csv").write_text("days\n" + "\n".join(map(str, range(1, 2000, 3))))
    fields = run("stays many.csv").stdout.split()[-1]
    pasted = answer(f"score --provision {BARE},{fields}")
    assert pasted["years"] == answer(f"score --provision {BARE} --cases many.csv")["years"]


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("bill.json --provision minimum,offenses:theft", "Provision 2 (minimum), field term_months"),
        (
            "bill.json --provision minimum,offenses:thef,term_months:3",
            "Provision 2 (minimum), field offenses",
        ),
        ("bill.json --provision ''", "is empty"),
        (f"--set p50={CAP} --provision {GUNS}", "at most 50 provisions"),
        ("bill.json --scenario bill.json", "one scenario file"),
        ("nothing.json", "Cannot read"),
        (f"bill.json --provision {GUNS} --cases months.csv", "1 (maximum) and 2 (minimum)"),
        ("bill.json --cases months.csv --cases-for 2", "no provision 2"),
        ("bill.json --provision cost,amounts:5 --cases months.csv --cases-for 2", "(cost) has no cases"),
        ("bill.json --cases cases.csv", "--stay-unit"),
        ("bill.json --cases nothing.csv", "In the --cases file: Cannot open"),
        ("bill.json --stay-unit days", "--stay-unit is for the file of --cases"),
        ("bill.json --offense-file offenses.csv --where offense=drug", "Did you mean --offense-file-where"),
        ("--cases months.csv", "Nothing in the bill acts on these cases"),
        ("--cases months.csv --time-served 20", "as a change"),
        ("--cases months.csv --admissions 9 --new-months 3", "leave out “admissions”"),
    ],
)
def test_bad_input_exits_2_and_saves_nothing(line, words):
    result = run(f"score {line} --json -o new.json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr
    assert not Path("new.json").exists()


def test_a_link_a_body_and_the_command_agree(client):
    printed, body = answer("score bill.json --years 3"), Path("bill.json").read_bytes()
    for response in (
        client.get(f"/api/v1/score?place=OH&years=3&vintage=2022&p1={CAP}&version=2"),
        client.post("/api/v1/score?years=3", data=body, content_type="application/json"),
        client.post("/api/v1/score?years=3", data=body, content_type="application/x-www-form-urlencoded"),
        client.post("/api/v1/score?years=3", data=parts(scenario="bill.json")),
    ):
        assert response.json == printed


def test_tables_come_as_parts(client):
    sent = parts(scenario="bill.json", cases="months.csv", offense_file="offenses.csv")
    found = client.post(f"/api/v1/score?p2={BARE}&without=id%3D1&without=id%3D2", data=sent).json
    assert "Left out 2 rows" in found.pop("table")["dropped"][0]
    assert found == answer(
        f"score bill.json --provision {BARE} --cases months.csv --without id=1,2 --offense-file offenses.csv"
    )
    tallied = client.post("/api/v1/stays?share_served=0.5", data=FILES["months.csv"]).json
    assert (tallied["cases"], tallied["stays"]) == (4, [[6, 2], [12, 1], [24, 1]])


@pytest.mark.parametrize(
    ("query", "body", "field", "words"),
    [
        (f"p1={CAP}&p2=minimum,offenses:theft", "", "p2", "Provision 2 (minimum), field term_months"),
        (f"p51={CAP}", "", "p51", "at most 50"),
        ("version=3", "", "version", "newer Beccaria"),
        ("stay_unit=days", "", "stay_unit", "Give that file too"),
        ("", "{", "scenario", "not valid JSON"),
        (
            "",
            '{"format": "beccaria-scenario", "version": 2, "provisions": [{"kind": "x"}]}',
            "p1",
            "field kind",
        ),
    ],
)
def test_a_bad_request_is_400(client, query, body, field, words):
    response = client.post(f"/api/v1/score?{query}", data=body)
    assert (response.status_code, response.json["field"]) == (400, field)
    assert words in response.json["error"]


@pytest.mark.parametrize(
    "path", ["equilibrium?police=20", "fiscal-note?admissions=9&months=9&new_months=6&format=json"]
)
def test_other_routes_take_a_links_version(client, path):
    assert client.get(f"/api/v1/{path}&version=2").status_code == 200
    assert client.get(f"/api/v1/{path}&version=9").json["field"] == "version"


def test_fifty_provisions_are_described_once(client):
    paths = client.get("/api/v1/openapi.json").json["paths"]
    for operation in (paths["/score"]["get"], paths["/score"]["post"], paths["/fiscal-note"]["get"]):
        named = {one["name"]: one for one in operation["parameters"]}
        assert "p2 to p50" in named["p1"]["description"]
        assert "p2" not in named
    assert set(paths["/score"]["post"]["requestBody"]["content"]) == {
        "application/json",
        "multipart/form-data",
    }
    assert "p2" not in run("score --help").stdout
