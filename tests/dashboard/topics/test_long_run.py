"""The long run's words against its numbers, over places and bills."""

import re

import numpy as np
import pytest

from dashboard.scenario import Scenario
from dashboard.topics.equilibrium import results, words
from dashboard.topics.equilibrium.figures import loss
from dashboard.topics.equilibrium.figures.policy_map import policy_map
from dashboard.topics.equilibrium.words import long_run, price
from solvers.equilibrium import Model, Ranges, marginal, uncertainty
from solvers.text import number
from tests.commands import answer, run
from tests.pages import read

PLACES = [{}, {"place": "VT"}]
BILLS = [{"sentence": 13.3}, {"sentence": 0}, {"police": 0}, {"police": "+100%", "time_served": "+200%"}]
FORMS = {
    "crimes": (r"crime (probably )?rises", r"crime (probably )?falls", "property crime is too close"),
    "prisoners": (r"prisoners (probably )?rise", r"prisoners (probably )?fall", "prisoners is too close"),
    "loss": (r"loss (probably )?rises", r"loss (probably )?falls", "loss is too close"),
}


@pytest.mark.parametrize("bill", BILLS)
@pytest.mark.parametrize("place", PLACES)
def test_words_never_contradict_numbers(place, bill):
    scenario = Scenario.strict({**place, **bill, "draws": 16})
    before, after = results.baseline(scenario), results.reform(scenario)
    path, spread = results.far_path(scenario), results.far_draws(scenario).run()
    headline = words.headline(before, after, scenario.get(Model), long_run.Check(path, spread))
    steady = {name: getattr(after, name) - getattr(before, name) for name in ("crimes", "prisoners")}
    steady["loss"] = after.loss.total - before.loss.total
    for name, forms in FORMS.items():
        ends = np.array([steady[name], path.unnoticed[-1].outcome(name) - path.baseline.outcome(name)])
        draws = [end[name].years[-1] for end in (spread.noticed, spread.unnoticed)]
        up = (ends > 0).all() and min(one.share_above for one in draws) >= 0.9
        down = (ends < 0).all() and min(one.share_below for one in draws) >= 0.9
        assert [bool(re.search(form, headline.finding)) for form in forms] == [up, down, not (up or down)]
    for figure in re.findall(r"\d[\d,.]*", headline.finding):
        assert len(re.sub(r"\D", "", figure).strip("0")) <= 2
    assert "no violent crime and no price on liberty" in headline.finding
    title = loss.waterfall(before, after).title
    assert ("higher" if steady["loss"] > 0 else "lower") in title
    assert f"{'more' if steady['crimes'] > 0 else 'less'} property crime" in title


def test_a_gain_in_half_the_draws_is_too_close_to_call():
    text = read("equilibrium", {"sentence": "13.3", "draws": "16"}, "uncertainty")
    assert "the model's own property-crime loss is too close to call" in text
    assert "half as strong again" in text
    assert "it reports 484,000" in text


@pytest.mark.parametrize("along", ["sentence", "time_served"])
@pytest.mark.parametrize("place", PLACES)
def test_the_best_policy_comes_with_its_price(place, along):
    scenario = Scenario.strict(place | {"length_lever": along})
    before, best = results.baseline(scenario), results.best(scenario)
    chart = policy_map(results.surface(scenario), before, before, best)
    if best.untrusted:
        assert "finds no best policy" in chart.title and best.untrusted in chart.note
        return
    for text, chosen in ((words.advice(before, best), best.recommended), (chart.title, best.minimum)):
        share, way = re.search(r"([\d.]+)% (more|less) property crime", text.split(". ")[0]).groups()
        said = float(share) / (100 if way == "more" else -100)
        assert said == pytest.approx(chosen.crimes / before.crimes - 1, rel=0.05)
    assert "violent crime" in chart.note
    assert ("served" in chart.title) == (along == "time_served")


def test_the_command_gives_the_price_too():
    rise = answer("optimum")["recommended"]["crimes"] / answer("equilibrium")["crimes"] - 1
    assert f"{rise:.0%} more property crime" in " ".join(run("optimum").stdout.split())


def test_with_no_reform_the_charts_show_the_baseline_alone():
    before = results.baseline(Scenario())
    assert len(loss.decomposition(before, before).figure["data"]) == 1
    assert not loss.waterfall(before, before).figure["data"]


@pytest.mark.parametrize("policy", [{"sentence": 0}, {"police": 0}])
def test_every_bar_of_the_tornado_holds_the_central_figure(policy):
    found = uncertainty(**policy, ranges=Ranges(draws=16))
    central = found.effects["loss"].central
    assert all(one.lowest <= central <= one.highest for one in found.tornado)
    # The effect peaks inside this range, so its ends alone would leave the center out.
    loot = next(one for one in found.tornado if one.name == "loot")
    assert max(loot.at_low, loot.at_high) < central


def test_a_range_that_leaves_out_the_central_figure_says_why():
    found = uncertainty(15, ranges=Ranges(draws=16, range_victim_harm=(5, 6)))
    assert "leaves out the scenario's own value" in found.warnings[0]
    assert "change in loss lies outside its interval" in found.warnings[1]


def test_the_quoted_elasticities_are_the_models():
    slopes = marginal()
    for slope in (slopes.elasticity_police, slopes.elasticity_prisoners):
        assert number(slope, 2) in price.STRONG
