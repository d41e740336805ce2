import json

import pytest

from dashboard.pages import explorer


@pytest.mark.parametrize(
    "values",
    [
        {"police": "0"},
        {"sentence": "0", "sanction": "0"},
        {"police": "50", "sentence": "1188", "sanction": "3"},
        {"metric": "rs", "police_load": "0.05"},
        {"baseline_sentence": "0", "police": "5", "sentence": "9"},
    ],
)
@pytest.mark.parametrize("view", explorer.PAGE.views, ids=lambda view: view.name)
def test_the_explorer_draws_at_the_edges(view, values):
    receipt, *parts = view.answer({"values": values, "serial": 1})
    assert "error" not in receipt
    assert receipt["errors"] == {}
    text = json.dumps([receipt, parts], allow_nan=False, default=lambda part: part.to_plotly_json())
    assert "n/a" not in text
