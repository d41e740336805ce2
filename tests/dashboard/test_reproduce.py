"""Runs the command and the Python that each page shows."""

from unittest.mock import patch

import pytest

from dashboard.runtime.storage import store
from dashboard.server import uploads, visitors
from tests import panels
from tests.commands import answer
from tests.pages import PAGES, read, receipts, slow_among

CHANGES = {
    "": {"police": "15", "metric": "rs", "prison_cost": "30000"},
    "equilibrium": {"sentence": "30", "baseline_police": "20"},
    "bill": {"admissions": "340", "months": "28", "new_months": "21", "years": "5", "prison_cost": "30000"},
    "places": {"place": "OH", "time_served": "-25%"},
    "compare": {"police": "15"},
    "briefing": {"police": "25", "sanction": "1.2"},
    "deterrence": {"resources": "30,56", "edges": "34", "gain_sd": "0.25", "periods": "20"},
    "cointegration": {"panel_y": "violent", "panel_log": "false", "panel_estimator": "fe"},
    "copula": {"copula_controls": "gini,formal_jobs,child_mortality", "copula_family": "frank"},
    "perry": {"discount_rate": "0.05", "count_health": "false"},
    "trial": {"trial_draws": "50", "trial_estimator": "ols"},
    "evidence": {},
}


def reproduced(path, values, local=None):
    fold = next(
        r["content"]["recipe"][0] for r in receipts(path, values, "none", local) if "recipe" in r["content"]
    )
    command, python = (part["props"]["children"] for part in fold["props"]["children"][1:3])
    names = {}
    exec(python, names)
    found = answer(command.removeprefix("beccaria "))
    assert found == names["result"].to_dict()
    return found


@pytest.mark.parametrize("path", slow_among([page.path for page in PAGES], ("briefing", "evidence")))
def test_the_command_and_the_python_agree(path):
    assert reproduced(path, CHANGES[path])


def test_they_give_the_pages_figure_for_an_upload(tmp_path, monkeypatch):
    content = panels.as_saved_in_europe(panels.frame().rename(columns={"police": "police, per 'head'"}))
    (tmp_path / "my panel.csv").write_bytes(content)
    monkeypatch.chdir(tmp_path)
    store("uploads").set(uploads._place("ann", "key"), ("my panel.csv", content))
    local = {"panel.file": "key", "panel.name": "my panel.csv", "panel.decimal": "comma"}
    with patch.object(visitors, "current", lambda: "ann"):
        slope = reproduced("cointegration", {}, local)["coefficients"]["police, per 'head'"]["estimate"]
        assert f"a {-slope:.2f}% fall" in read("cointegration", local=local)
