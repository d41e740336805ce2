import json
import random

from plotly.io.json import to_json_plotly

from dashboard.topics.note.controls import download
from dashboard.ui import controls
from dashboard.ui.cached_controls import cached_controls
from dashboard.ui.request import Request
from solvers.equilibrium import Accounts

SLIDERS = ("police", "time_served", "sanction")
VALUES = {
    "police": ["+10%", "-100%", "none of it"],
    "time_served": ["-25%", "+100%", "-99%"],
    "sanction": ["0.5", "2"],
    "place": ["OH", "VT"],
    "diversion": ["0.3", "30", "7000"],
    "phase_in": ["4"],
    "prison_cost": ["25", "25000"],
}


def more_levers(request):
    levers = ("retroactive", "reach", "phase_in", "released", "diversion", "fine", "supervision_cost")
    assumed = ("notice_police", "notice_sentence", *Accounts.specs(), "metric")
    return [controls.folded(request, "More", names, sources=False) for names in (levers, assumed)]


def test_a_kept_part_is_what_would_be_drawn_anew():
    chance = random.Random(0)
    for _ in range(60):
        raw = {name: chance.choice(texts) for name, texts in VALUES.items() if chance.random() < 0.3}
        local = {"note.title": chance.choice(["", "HB 1", "HB 2"])}
        for part in (more_levers, download):
            fresh = json.loads(to_json_plotly(part(Request(raw, local))))
            assert cached_controls(part, Request(raw, local), SLIDERS) == fresh, raw


def test_a_slider_alone_draws_nothing_again():
    drawn = []

    def part(request):
        drawn.append(dict(request.raw))
        return []

    for raw in ({"police": "+1%"}, {"police": "+2%"}, {"police": "+2%", "phase_in": "4"}):
        cached_controls(part, Request(raw), SLIDERS)
    assert drawn == [{"police": "+1%"}, {"police": "+2%", "phase_in": "4"}]
