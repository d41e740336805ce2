import json

import pytest

from beccaria import equilibrium, places, policy
from dashboard.app import create_app
from dashboard.scenario import Scenario, read_query
from dashboard.scenario import file as scenario_file
from solvers.errors import InputError
from tests.commands import answer, run
from tests.pages import read

WESSEX = {
    **{"place_name": "Wessex", "currency": "GBP", "price_year": "2024", "baseline_police": "0.4"},
    **{"crimes": "300000", "prisoners": "2500", "income": "15000", "prison_cost": "50000"},
}


def sets(values):
    return " ".join(f"--set {name}={value}" for name, value in values.items())


def test_every_listed_place_is_fitted_to_its_figures():
    listed = answer("places")["places"]
    assert len(listed) == 51
    for one in listed:
        fitted = equilibrium.solve(model=places.fit_place(one["code"]).model)
        expected = (one["police"], one["crimes"], one["prisoners"])
        assert (fitted.police, fitted.crimes, fitted.prisoners) == pytest.approx(expected, rel=0.001)


def test_a_per_cent_means_the_same_everywhere_and_is_kept(tmp_path):
    ohio = places.fit_place("OH")
    bill = equilibrium.Sentencing(time_served=0.75 * 29.7)
    expected = equilibrium.path(
        1.1 * ohio.model.baseline_police, None, ohio.model, bill, accounts=ohio.accounts
    )
    printed = answer("path --place ohio --time-served=-25% --police +10%")
    assert printed["present_value"] == pytest.approx(expected.present_value.to_dict())
    assert printed["basis"] == {"place": "Ohio", "currency": "USD", "price_year": 2025}
    query = "place=OH&police=+10%25&time_served=-25%25"  # the plus arrives as a space
    assert create_app().server.test_client().get(f"/api/v1/path?{query}").json == printed

    scenario = Scenario.strict(read_query(query))
    (file := tmp_path / "bill.json").write_text(scenario_file.dumps(scenario))
    assert json.loads(file.read_text())["parameters"] == {
        "place": "OH",
        "vintage": 2022,
        "police": "+10%",
        "time_served": "-25%",
    }
    assert policy.read_scenario(file)["police"] == "+10%"
    vermont = answer(f"equilibrium --scenario {file} --place VT")
    assert vermont["police"] == pytest.approx(1.1 * answer("equilibrium --place VT")["police"])


@pytest.mark.parametrize("text", ["-25%", "−25 %", "-25.0%", "-25 per cent", "-25 percent"])
def test_spellings_of_a_per_cent(text):
    assert Scenario.strict({"sentence": text}).query() == "sentence=-25%25"


def test_a_typed_figure_refits_the_model_and_is_marked():
    fit = places.fit_place(
        "OH", prisoners=9000, baseline_time_served=24, offence_cost_young=200, discount_factor=0.9
    )
    today = equilibrium.solve(model=fit.model)
    assert (today.crimes, today.prisoners, today.time_served) == pytest.approx((433_845, 9000, 24), rel=0.001)
    assert (fit.model.offence_cost_young, fit.figures["prisoners"].kind) == (200, "yours")


def test_a_figure_equal_to_the_papers_is_still_typed_over_a_place():
    assert (
        Scenario.strict({"place": "VT", "prison_cost": 25_000}).get(equilibrium.Model).prison_cost == 25_000
    )


@pytest.mark.parametrize("rate", [1, 190, 20_000])
def test_the_currency_changes_only_the_unit(rate):
    scaled = {name: float(WESSEX[name]) * rate for name in ("baseline_police", "income", "prison_cost")}
    pounds, other = (
        answer(f"path --time-served=-25% {sets(one)}")
        for one in (WESSEX, WESSEX | scaled | {"currency": "IDR"})
    )
    assert other["years"][4]["crimes"] == pytest.approx(pounds["years"][4]["crimes"], rel=1e-3)
    assert other["present_value"]["budget"] == pytest.approx(
        rate * pounds["present_value"]["budget"], rel=1e-3
    )


@pytest.mark.parametrize(
    ("start", "year", "rise"), [("", 2025, 321.943 / 188.9), ("--place OH", 2016, 240.007 / 321.943)]
)
def test_another_price_year_converts_every_sum(start, year, rise):
    before, after = (
        answer(f"equilibrium {start} --police=-10% {more}") for more in ("", f"--set price_year={year}")
    )
    assert after["crimes"] == pytest.approx(before["crimes"], rel=1e-3)
    assert after["loss"] == pytest.approx(
        {name: rise * part for name, part in before["loss"].items()}, rel=1e-3
    )


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("path --place Ohoi", "Ohio"),
        ("path --time-served=-70%", "beds"),
        ("path --police=-150%", "Police spending"),
        ("path --place OH --set prisoners=900000", "too many"),
        ("path --place OH --set baseline_time_served=9", "beds"),
        ("path --place OH --set currency=GBP", "US dollars"),
        ("path --set currency=GBP", "needs its police"),
        ("path --set place_name=Ohio", "needs its police"),
        (f"path {sets({n: v for n, v in WESSEX.items() if n != 'income'})}", "needed in GBP"),
    ],
)
def test_what_cannot_be_fitted_names_the_cause(line, message):
    result = run(line)
    assert result.exit_code == 2 and message in result.stderr


def test_figures_that_do_not_fit_are_kept_and_give_no_result():
    scenario = Scenario.read({"place": "OH", "prisoners": "900000"})
    assert scenario.query() == "place=OH&vintage=2022&prisoners=900000"
    with pytest.raises(InputError, match="too many"):
        scenario.get(equilibrium.Model)
    assert "too many" in read("places", scenario.texts())


def test_a_places_warnings_travel_with_its_results():
    warning = places.fit_place("VT").warnings[0]
    assert warning in answer("path --place VT")["warnings"] and warning in read("places", {"place": "VT"})
    assert warning not in places.fit_place("VT", prisoners=300, all_prisoners=1400).warnings


def test_calibrate_starts_from_a_place():
    fitted = answer("calibrate --place OH --sentence=+10% --prisoners 11000")["fitted"]
    assert (fitted["sentence"], fitted["crimes"], fitted["prisoners"]) == pytest.approx(
        (19.47, 433_845, 11_000), rel=0.001
    )
