import json

import pytest

from beccaria import equilibrium, places, tables
from dashboard.app import create_app
from dashboard.scenario import Scenario, read_query
from dashboard.topics.equilibrium import parameters
from dashboard.topics.places import figures
from dashboard.topics.places.results import every, life_cycle
from dashboard.topics.places.results.bill import PortableBill, placed
from dashboard.topics.places.words import every as words
from solvers.errors import InputError
from solvers.places import find, price_level
from tests.commands import answer, run

TABLE = """County,Police budget,Crimes,Prisoners,Months served,Population,Price year
Ash,"40,000,000",30000,400,26,600000,2024
Birch,9000000,100,90000,30,100000,2024
=<b>Cedar</b>,9000000,8000,120,,150000,2024
Dale,lots,8000,120,30,150000,2024
"""


def carried(to, **values):
    bill = PortableBill(Scenario.strict(values))
    return placed({"place": to}, bill.values, bill.prices), " ".join(bill.notes)


@pytest.mark.slow
def test_each_state_matches_its_own_path_summed_by_hand():
    found = {one["code"]: one for one in answer("every-place --time-served=-25%")["places"]}
    assert found.keys() == figures.TILES.keys()
    assert found["OH"]["score"] == answer("score --place OH --time-served=-25%")
    assert "jail" in found["VT"]["warnings"][0]
    ohio, changes = places.fit_place("OH"), found["OH"]["changes"]
    bill = equilibrium.Sentencing(time_served=22.275)
    path = equilibrium.path(model=ohio.model, sentencing=bill, accounts=ohio.accounts)
    crimes = sum(year.crimes - path.baseline.crimes for year in path.noticed) / 10
    assert changes["crimes"]["high_per_resident"] == pytest.approx(crimes / ohio.figures["residents"].value)
    assert changes["budget"]["unnoticed"] == pytest.approx(path.present_value_unnoticed.budget)
    for effect in (effect for one in found.values() for effect in one["changes"].values()):
        assert (effect["verdict"] == "unclear") == (effect["low"] <= 0 <= effect["high"])


@pytest.fixture
def no_model(monkeypatch):
    """Fails the test if a state is fitted or a path is run."""
    for module, name in ((parameters, "fit_place"), (life_cycle.solver, "path")):
        monkeypatch.setattr(module, name, lambda *_, **__: pytest.fail("the life-cycle model was run"))


def by_code(found):
    return {one.code: one for one in found.places}


@pytest.mark.parametrize(
    "bill",
    [
        "--time-served=-25% --offenses drug,theft --retroactive",
        "--time-served=-70%",
        "--time-served 12 --sentence 13.3 --offenses theft",
        "--sentence=-25% --time-served 29.7 --offenses theft --set price_year=2020",
        "--diversion 0.2 --fine 500 --police +5% --offenses drug --set marginal_bed_share=0.12",
        "--provision minimum,offenses:weapons,term_months:36 --provision move,offenses:drug,to:jail,under_months:12"
        " --effective 2027-01-01 --years 5 --set jail_rate=20000 --set jail_payer=state --set growth=0.01",
    ],
)
def test_each_score_is_that_of_the_score_command_to_the_digit(bill):
    found = {one["code"]: one for one in answer(f"every-place {bill}")["places"]}
    for code in ("OH", "NY", "VT"):
        assert found[code]["score"] == answer(f"score --place {code} {bill}")
        assert found[code]["score"]["total"]["total"]
        assert found[code]["changes"] == dict.fromkeys(equilibrium.OUTCOMES)
        linked = Scenario.strict(read_query(found[code]["link"][1:]))
        assert every.score_in(linked, every.place_of(linked)).to_dict() == found[code]["score"]


@pytest.mark.usefixtures("no_model")
def test_no_model_is_run_for_the_page_or_for_a_bill_with_nothing_for_it():
    assert every.state_scores(Scenario.strict({"time_served": "-25%"})).places[0].score.total.total < 0
    assert places.every_place(time_served="-70%").places[0].changes["budget"] is None
    assert places.every_place().places[0].changes["budget"].verdict == "unchanged"
    mixed = places.every_place(police="+5%", provisions=[{"kind": "release", "offenses": ["drug"]}])
    assert mixed.places[0].changes["crimes"] is None


def test_a_posted_scenario_file_is_scored_in_every_state(tmp_path):
    file = tmp_path / "bill.json"
    texas = answer(f"score --place TX --provision credit,offenses:nonviolent,days_new:5 -o {file}")
    sent = create_app().server.test_client().post("/api/v1/every-place", json=json.loads(file.read_text()))
    assert sent.json == answer(f"every-place --scenario {file}")
    assert next(one["score"] for one in sent.json["places"] if one["code"] == "TX") == texas


def test_what_belongs_to_one_place_is_converted_or_left_behind_and_said_so():
    ohio, utah = find("OH"), find("UT")
    found = places.every_place(
        place="OH",
        prison_rate=1000,
        provisions=[
            {"kind": "new-cases", "cases": 50, "months": 12},
            {"kind": "police", "officers": 100, "officer_cost": 1e5, "startup_cost": 5e4},
            {"kind": "cost", "amounts": [1e6]},
            {"kind": "release", "offenses": ["theft"]},
        ],
    )
    police, release = by_code(found)["UT"].score.provisions
    assert (police.name, release.name) == ("Provision 2", "Provision 4")
    assert police.total.total == pytest.approx(10.5 * 1e7 * utah.police / ohio.police)
    assert by_code(found)["UT"].score.rates["prison"].amount == utah.rates["prison"].amount
    assert found.left_out == ("Provision 1", "Provision 3")
    assert "not used here: prison rate" in " ".join(found.notes)
    assert words.table(found).title.endswith("This leaves out provision 1 and provision 3.")


def test_a_bill_of_only_her_own_cases_is_not_called_no_change():
    found = places.every_place(provisions=[{"kind": "new-cases", "cases": 50, "months": 12}])
    assert found.places[0].changes["prisoners"] is None
    assert words.table(found).title == "Nothing in this bill can be tried in another place."


def test_a_place_that_cannot_be_scored_gives_its_reason():
    table = tables.read(
        b"name,police,crimes,prisoners,income,prison cost,currency\n"
        b"Ash,40000000,30000,400,20000,30000,USD\nWessex,400000000,300000,2500,15000,50000,GBP\n"
    )
    found = places.every_place(table, provisions=[{"kind": "move", "offenses": ["all"], "to": "jail"}])
    ash, wessex = found.places
    assert ash.score.full_effect.heads.jail == pytest.approx(400)
    assert (wessex.score, "jail_rate" in wessex.problem) == (None, True)
    assert words.table(found).title.endswith("1 place could not be scored.")


def test_the_table_gives_heads_per_100_000_in_the_year_that_they_change_most():
    found = places.every_place(released=0.5, offenses="drug")
    shown, ohio = words.Comparison(found), by_code(found)["OH"]
    first, residents = ohio.score.years[0], find("OH").residents
    assert (shown.year, shown.columns) == (1, ["prison", "cash"])
    beds = [1e5 * heads.prison / residents for heads in (first.average, first.low, first.high)]
    assert list(shown.figure(ohio, "prison")) == pytest.approx(beds)
    assert shown.figure(ohio, "cash").central == pytest.approx(ohio.score.total.total / residents)
    assert "society" not in run("every-place --released 0.5 --offenses drug").stdout


def test_amounts_travel_as_per_cents_and_typed_figures_stay_behind():
    utah, notes = carried(
        "UT", place="OH", baseline_police=2, police=2.2, baseline_time_served=40, time_served=30
    )
    assert utah["police"] == pytest.approx(1.1 * places.fit_place("UT").model.baseline_police)
    assert utah["time_served"] == pytest.approx(0.75 * 29.7)
    assert "+10.0%" in notes
    assert "not used here: baseline time served" in notes
    assert carried("UT", time_served=12)[0]["time_served"] == pytest.approx(12)
    assert carried("UT", sentence=10, time_served=29.7)[0]["time_served"] == pytest.approx(29.7)


def test_a_fine_is_repriced_and_never_changes_currency():
    utah = carried("UT", diversion=0.2, fine=500)[0]
    assert utah["fine"] == pytest.approx(500 * price_level(2025) / price_level(2004))
    own = {"baseline_police": 0.4, "crimes": 3e5, "prisoners": 2500, "income": 15000, "prison_cost": 50000}
    with pytest.raises(InputError, match="pounds"):
        every.in_states(Scenario.strict(own | {"currency": "GBP", "diversion": 0.2, "fine": 500}))


def test_a_bad_row_loses_no_other_and_a_link_refits_its_place():
    sent = create_app().server.test_client().post("/api/v1/places-file?time_served=-25%25", data=TABLE)
    ash, birch, cedar, dale = sent.json["places"]
    assert "too many" in birch["problem"]
    assert "“lots”" in dale["problem"]
    assert (cedar["name"], cedar["problem"]) == ("=<b>Cedar</b>", "")
    linked = Scenario.strict(read_query(ash["link"][1:]))
    fitted = equilibrium.solve(model=linked.get(equilibrium.Model))
    assert (fitted.police, fitted.crimes, fitted.prisoners) == pytest.approx((4e7, 30000, 400), rel=0.001)
    assert linked["time_served"] == 19.5
    assert ash["score"] == create_app().server.test_client().get(f"/api/v1/score{ash['link'][1:]}").json
    assert ash["score"]["full_effect"]["heads"]["prison"] == pytest.approx(-100)
    assert ash["changes"]["prisoners"]["unnoticed"] < 0


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("Police budget", "Police (¥)", "currency"),
        ("Police budget", "Police officers", "police_column"),
        ("Crimes", "Crime rate", "crimes_column"),
        ("Population", "Reported crimes", "crimes_column"),
    ],
)
def test_a_header_in_doubt_is_never_guessed(old, new, field):
    with pytest.raises(InputError) as caught:
        places.every_place(tables.read(TABLE.replace(old, new).encode()))
    assert caught.value.field == field


def test_options_give_the_columns_and_units():
    table = tables.read(b"name,budget in millions,crimes,prisoners\nAsh,40,30000,400\nElm,9,8000,120\n")
    columns = places.PlaceColumns(police_column="budget in millions", police_unit="millions", price_year=2020)
    ash = places.every_place(table, columns).places[0]
    assert (ash.parameters["baseline_police"], ash.basis.price_year) == ("0.04", 2020)
