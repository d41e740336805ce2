import pytest

from beccaria import equilibrium, places, tables
from dashboard.app import create_app
from dashboard.scenario import Scenario, read_query
from dashboard.topics.places import figures
from dashboard.topics.places.results import every
from dashboard.topics.places.results.bill import Bill, placed
from solvers.errors import InputError
from solvers.places import price_level
from tests.commands import answer

TABLE = """County,Police budget,Crimes,Prisoners,Months served,Population,Price year
Ash,"40,000,000",30000,400,26,600000,2024
Birch,9000000,100,90000,30,100000,2024
=<b>Cedar</b>,9000000,8000,120,,150000,2024
Dale,lots,8000,120,30,150000,2024
"""


def carried(to, **values):
    bill = Bill(Scenario.strict(values))
    return placed({"place": to}, bill.values, bill.prices), " ".join(bill.notes)


@pytest.mark.slow
def test_each_state_matches_its_own_path_summed_by_hand():
    found = {one["code"]: one for one in answer("every-place --time-served=-25%")["places"]}
    assert found.keys() == figures.TILES.keys()
    assert "jail" in found["VT"]["warnings"][0]
    ohio, changes = places.fit_place("OH"), found["OH"]["changes"]
    bill = equilibrium.Sentencing(time_served=22.275)
    path = equilibrium.path(model=ohio.model, sentencing=bill, accounts=ohio.accounts)
    crimes = sum(year.crimes - path.baseline.crimes for year in path.noticed) / 10
    assert changes["crimes"]["high_per_resident"] == pytest.approx(crimes / ohio.figures["residents"].value)
    assert changes["budget"]["unnoticed"] == pytest.approx(path.present_value_unnoticed.budget)
    for effect in (effect for one in found.values() for effect in one["changes"].values()):
        assert (effect["verdict"] == "unclear") == (effect["low"] <= 0 <= effect["high"])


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


@pytest.mark.parametrize(
    ("old", "new", "field"),
    [
        ("Police budget", "Police ($m)", "police_unit"),
        ("Police budget", "Police (£)", "currency"),
        ("Police budget", "Police officers", "police_column"),
        ("Months served", "Years served", "time_served_column"),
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
