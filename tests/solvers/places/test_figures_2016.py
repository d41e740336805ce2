import json
import math
from functools import partial

import pytest

from solvers import places
from solvers.budget import PROPERTY_SHARE
from solvers.equilibrium import Jurisdiction, calibrate
from solvers.equilibrium.parameters import US_2004
from solvers.errors import InputError
from solvers.places import PRICE_YEARS, price_level

find, presets = partial(places.preset, vintage=2016), partial(places.presets, 2016)
INPUTS = ("police", "sentence", "crimes", "prisoners", "prison_cost", "loot", "victim_harm", "income")


def values(place):
    return {name: figure.value for name, figure in find(place).figures.items()}


# Worked out separately from the same sources.
@pytest.mark.parametrize(
    ("place", "police", "rest"),
    [
        ("Ohio", 1.2271, [617_640, 12_939, 24_767]),
        ("Texas", 2.58, [1_581_636, 37_516, 26_304]),
        ("Vermont", 0.062, [19_466, 430, 52_763]),
        ("Louisiana", 0.5362, [315_894, 3_735, 50_554]),
    ],
)
def test_reference_rows(place, police, rest):
    found = values(place)
    assert found["police"] == pytest.approx(police, abs=0.000055)  # half a last digit, of each rounding
    assert [found["crimes"], found["prisoners"]] == rest[:2]
    # The reference divides by the published, rounded $242.15 a resident; the states' own figures give $242.1477.
    assert found["prison_cost"] == pytest.approx(rest[2], abs=1)


def test_the_nation_has_the_published_totals():
    us = values("US")
    assert (us["residents"], us["crimes"]) == (322_941_311, 15_815_310 + 458_810)
    assert us["police"] == pytest.approx(335.97 * 322_941_311 / 4e9 * 321.943 / 240.007, rel=5e-5)
    assert us["prisoners"] == round(PROPERTY_SHARE * us["all_prisoners"])


def test_the_nation_has_the_papers_sums_at_later_prices():
    us, rise = values("US"), 321.943 / 188.9
    assert us["sentence"] == US_2004.baseline_sentence
    for name in ("prison_cost", "loot", "victim_harm"):
        assert us[name] == pytest.approx(getattr(US_2004, name) * rise, rel=5e-5)
    assert us["income"] == pytest.approx(100 * math.exp(US_2004.wage_log_mean) * rise, rel=1e-4)


def test_the_states_and_the_district_add_up_to_the_nation():
    us, *states = (values(preset.code) for preset in presets())
    for name, district in {
        "residents": 685_815,
        "all_prisoners": 0,
        "crimes": 69_409,
        "police": 0.199,
    }.items():
        assert sum(state[name] for state in states) + district == pytest.approx(us[name], rel=5e-5)
    income = sum(s["income"] * s["residents"] for s in states) / sum(s["residents"] for s in states)
    assert income == pytest.approx(us["income"], rel=5e-5)


def test_every_preset_is_complete_and_in_order():
    names = [preset.name for preset in presets()]
    assert (len(names), names[0], names[1:]) == (51, "the United States", sorted(set(names[1:])))
    for preset in presets():
        assert find(preset.code) is find(preset.name) is preset
        figures = json.loads(json.dumps(preset.to_dict()))["figures"]
        assert tuple(figures) == (*INPUTS, "residents", "all_prisoners")
        assert all(one["value"] > 0 and one["source"] and one["how"] for one in figures.values())


@pytest.mark.parametrize("code", [preset.code for preset in presets()])
def test_every_place_is_fitted_without_a_warning(code):
    found = values(code)
    result = calibrate(Jurisdiction(**{name: found[name] for name in INPUTS}))
    assert result.fitted.crimes == pytest.approx(found["crimes"], rel=0.005)
    assert result.fitted.prisoners == pytest.approx(found["prisoners"], rel=0.005)
    assert result.warnings == ()


def test_weak_spots_are_marked_once():
    def marked(name, words=""):
        return {p.code for p in presets() if p.figures[name].warning and words in p.figures[name].warning}

    assert marked("prisoners", "includes people in jail") == {"AK", "CT", "DE", "HI", "RI", "VT"}
    assert marked("prisoners", "too low") >= {"KY", "LA"}
    assert marked("prisoners", "fell") == {"AK", "LA"}
    assert marked("prison_cost") >= {"KY", "LA", "MA", "MO"}
    assert len(find("LA").warnings) == 2
    assert find("OH").warnings == find("US").warnings == ()


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (" new  YORK ", "NY"),
        ("n.y.", "NY"),
        ("north-dakota", "ND"),
        ("U.S.A.", "US"),
        ("United States", "US"),
    ],
)
def test_find_is_forgiving(text, code):
    assert find(text).code == code


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("Ohoi", "Did you mean Ohio?"),
        ("Carolina", "North Carolina or South Carolina"),
        ("Washington, D.C.", "no state prisons"),
        ("Virgin Islands", "territories"),
        ("", "Name a US state"),
        ("France", "Name a US state"),
    ],
)
def test_an_unknown_place_gets_advice(text, advice):
    with pytest.raises(InputError) as caught:
        find(text)
    assert caught.value.field == "place"
    assert advice in str(caught.value)


def test_prices():
    levels = {year: price_level(year) for year in PRICE_YEARS}
    assert [levels[year] for year in (1960, 2004, 2016, 2025)] == [29.6, 188.9, 240.007, 321.943]
    for year in (1959, 2026):
        with pytest.raises(InputError, match="1960 to 2025") as caught:
            price_level(year)
        assert caught.value.field == "price_year"
