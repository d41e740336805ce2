"""An upload's link, its replacement, and the words that a page uses about it."""

import ast
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from dashboard.app import create_app
from dashboard.server import visitors
from dashboard.topics.briefing.page import findings
from dashboard.topics.cointegration.page import SOURCE as PANEL
from dashboard.topics.trials.page import finding
from dashboard.ui.request import Request
from dashboard.ui.source import NOT_IN_LINK
from dashboard.ui.tables.flags import as_labels
from tests.pages import read

ROOT = Path(__file__).parents[3]
FEW = {"trial_draws": "50", "trial_discount_rate": "0"}
TRIAL = "person,age,treated,earnings,iq\n" + "".join(
    f"{i},{age},{i % 2},{100 * (i % 2) + i // 2},{90 + i % 7}\n" for i in range(40) for age in (24, 25, 26)
)


@pytest.fixture
def post(configure, monkeypatch):
    client = create_app().server.test_client()
    monkeypatch.setattr(visitors, "current", lambda: "ann")
    return lambda text, **options: client.post(
        "/upload",
        query_string={"check": "true", **options},
        data=text,
        content_type="application/octet-stream",
    )


@pytest.fixture
def upload(post):
    return lambda prefix, text: {f"{prefix}.file": post(text).json["key"], f"{prefix}.name": "a.csv"}


@pytest.mark.parametrize(
    ("path", "prefix", "section"),
    [("trial", "trial", "values"), ("cointegration", "panel", "steps"), ("copula", "copula", "data")],
)
def test_a_link_without_its_upload_shows_no_result(path, prefix, section):
    text = read(path, {f"{prefix}_upload": "abc"}, section)
    assert NOT_IN_LINK in text
    assert "Upload the file Use the example" in text
    assert not re.search("Simulated example|Estimated from|Reproduce this", text)


def test_only_the_same_upload_answers_a_link(upload):
    local = upload("trial", TRIAL) | {"trial.mark": "abc", "briefing.own": "Trial"}
    own, other = (read("trial", FEW | {"trial_upload": mark}, local=local) for mark in ("abc", "xyz"))
    assert "$300" in own and "This file is not in the link" in own
    assert "$300" not in other and NOT_IN_LINK in other
    assert findings(Request({"trial_upload": "xyz"}, local, visitor="ann")) == []
    assert "its result is left out" in read("briefing", {"trial_upload": "xyz"})


def test_a_file_that_is_no_table_is_refused(post):
    answer = post("%PDF-1.7\n1 0 obj\n")
    assert answer.status_code == 422
    assert "not a table" in answer.json["error"]


def test_a_new_file_keeps_the_options_that_fit(post):
    answer = post(TRIAL, where="age=25", without="site=North", header_row="3").json
    assert answer["kept"] == ["“Keep only rows with” (age=25)"]
    assert set(answer["dropped"]) == {"without", "header_row"}


def test_columns_that_no_longer_fit_and_the_window_are_named(upload):
    local = upload("trial", TRIAL) | {"trial.outcomes": "earnings,welfare", "trial.weights": "w"}
    values = FEW | {"trial_first_period": "25"}
    text = read("trial", values, local=local)
    headline = finding(Request(values, local, visitor="ann", waits=True)).headline
    for said in (text, " ".join([headline.finding, headline.caveat, *headline.warnings])):
        assert "$200" in said and "first period counted (25)" in said
        assert "You chose “welfare” for benefits, which this table lacks. It uses “earnings”" in said
        assert "You chose “w” for sampling weights" in said


def test_a_join_keeps_the_outcome_chosen_for_the_example(upload):
    local = upload("panel.second", "state,year,rain\nOhio,2000,1\nOhio,2001,2\nUtah,2000,4\nUtah,2001,3\n")
    request = Request({"panel_y": "robbery"}, local, visitor="ann")
    assert PANEL.columns(request, PANEL.first(request))["y"] == "robbery"


def messages():
    """Every text in the source of the reader, the join and the three models, with x for what is filled in."""
    folders = [ROOT / "solvers" / name for name in ("tables", "cointegration", "copula", "trials")]
    for path in [
        *(file for one in folders for file in one.rglob("*.py")),
        ROOT / "dashboard/commands/joins.py",
    ]:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Constant) and isinstance(node.value, str):
                yield node.value
            elif isinstance(node, ast.JoinedStr):
                yield "".join(map(filled, node.values))


def filled(part):
    if isinstance(part, ast.Constant):
        return part.value
    flag = re.match(r"flag\('(\w+)'", ast.unparse(part.value))
    return f"--{flag[1]} a=b" if flag else "where" if ast.unparse(part.value) in ("name", "field") else "x"


def test_no_message_names_a_flag_on_a_page():
    flagged = [text for text in messages() if re.search("--[a-z]", text)]
    assert len(flagged) > 25
    assert [text for text in map(as_labels, flagged) if re.search("--[a-z]", text)] == []


def test_a_models_refusal_names_the_controls(upload):
    text = read("trial", FEW, local=upload("trial", TRIAL) | {"trial.id": "", "trial.period": ""})
    assert "with “Person” and “Age or period”" in text and "--id" not in text


def test_advice_about_namesakes_is_given_only_beside_its_control(upload):
    rng = np.random.default_rng(0)
    rows = [(uf, f"Town {n}", year) for uf in ("SP", "RJ") for n in "ABCDEF" for year in range(2000, 2004)]
    frame = pd.DataFrame(rows, columns=["uf", "city", "year"]).assign(crime=rng.uniform(1, 9, len(rows)))
    text = frame.to_csv(index=False)
    panel = read("cointegration", section="data", local=upload("panel", text) | {"panel.within": ""})
    assert "Tell them apart under “Places of one name differ in”" in panel
    other = read("copula", section="data", local=upload("copula", text))
    assert "comes in more than one" in other and "Tell them apart" not in other
    assert "--" not in panel + other


def test_marks_never_pass_to_another_file(post):
    answer = post(TRIAL, data_rows="2-9", skip_columns="E", header_rows="1").json
    assert not answer["kept"] and set(answer["dropped"]) == {"data_rows", "skip_columns", "header_rows"}


def test_a_refused_sheet_is_kept_and_can_be_marked(upload):
    local = upload("trial", TRIAL + "1,2,3,4,5,6,7\n")
    text = read("trial", FEW, "data", local=local)
    assert "has 7 cells" in text and "The sheet as it is" in text and "Mark the sheet under Data" in text
    text = read("trial", FEW, "data", local=local | {"trial.skip_rows": "122"})
    assert "$300" in text and "Left out 1 row as marked (122)" in text


def test_a_remedy_shows_what_it_would_remove(upload):
    text = read("trial", FEW, local=upload("trial", TRIAL.replace(",90\n", ",-99\n")))
    assert "Removes 18 of 120 values in “iq”" in text


@pytest.mark.parametrize("choice", ["trial.gaps.income", "trial.gaps.donor", "trial.within"])
def test_a_further_choice_that_the_new_table_lacks_is_named(upload, choice):
    local = upload("trial", TRIAL)
    assert "You chose “wage_1990” for" in read("trial", FEW, local=local | {choice: "wage_1990"})
    fitting = "earnings" if choice.endswith("income") else "iq"
    assert "You chose" not in read("trial", FEW, local=local | {choice: fitting})
