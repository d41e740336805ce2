import json

import pytest

from dashboard.scenario import Scenario, read_query
from dashboard.scenario import file as scenario_file
from dashboard.topics.score.results.place import place_of
from solvers import places
from solvers.errors import InputError
from tests.commands import answer, run
from tests.pages import read

TABLE = "theft:724:683/burglary:4171:1588"


def place(**values):
    return place_of(Scenario.strict(values))


def held(found, names=("property", "robbery")):
    """Prisoners, and their mean stay in months."""
    covered = [found.offenses[name] for name in found.covered(names)]
    prisoners = sum(one.prisoners for one in covered)
    return prisoners, 12 * prisoners / sum(one.admissions for one in covered)


def test_a_state_is_the_bundled_one_in_any_vintage_and_no_place_is_the_50():
    assert place(place="OH") is place(place="OH", vintage=2016) is places.find("Ohio")
    assert place() is place(police=14.7) is places.find("US")


def test_typed_figures_keep_their_meaning():
    ohio = places.find("OH")
    found = place(place="OH", prisoners=9000, baseline_time_served=24, prison_cost=35_000, baseline_police=1)
    assert held(found) == pytest.approx((9000, 24))
    assert held(found, ["drug"]) == held(ohio, ["drug"])
    assert found.all_prisoners == pytest.approx(held(found, ["all"])[0], abs=0.1)
    assert all(
        one.prisoners == pytest.approx(one.admissions * one.months / 12) for one in found.offenses.values()
    )
    assert (found.rates["prison"].amount, found.rates["prison"].own, found.police) == (35_000, True, 4e9)
    assert held(place(place="OH", prisoners=9000)) == pytest.approx((9000, held(ohio)[1]))
    assert held(place(place="OH", baseline_sentence=12)) == pytest.approx((held(ohio)[0], 24))
    named = place(place="OH", place_name="Buckeye", all_prisoners=50_000, residents=1e7)
    assert (named.name, named.all_prisoners, named.residents) == ("Buckeye", 50_000, 1e7)


def test_another_price_year_converts_bundled_sums_and_not_typed_ones():
    found = place(place="OH", price_year=2022)
    assert (found.police, found.basis.price_year) == (pytest.approx(4_314_609_000), 2022)
    assert place(price_year=2021).rates["parole"].amount == pytest.approx(4500, abs=0.01)
    assert place(place="OH", price_year=2022, prison_cost=30_000).rates["prison"].amount == 30_000


def test_her_table_replaces_a_states_offenses():
    found = place(place="OH", offense_table=TABLE)
    assert (list(found.offenses), held(found)[0], found.all_prisoners) == (
        ["theft", "burglary"],
        4895,
        45_313,
    )
    assert "reaches only those" in found.warnings[0] and found.rates == places.find("OH").rates
    whole = place(place="OH", offense_table="all:44000:17000")
    assert (whole.all_prisoners, whole.warnings) == (44_000, ())


def test_a_file_from_calibrate_is_her_own_place(tmp_path):
    file = tmp_path / "own.json"
    answer(
        f"calibrate --police 0.5 --sentence 14 --crimes 300000 --prisoners 4000 --prison-cost 31000 -o {file}"
    )
    found = place_of(scenario_file.read(file)[0])
    assert (found.code, len(found.offenses), found.police) == ("", 1, 2e9)
    for names in (["property"], ["robbery"], ["all"]):
        assert held(found, names) == pytest.approx((4000, 26), rel=0.005)
    assert found.rates["prison"].amount == 31_000 and found.rates["jail"].borrowed


def test_another_currency_needs_no_fit_and_gets_no_us_rates():
    found = place(currency="GBP", place_name="Wessex", offense_table=TABLE)
    assert (found.basis.currency, found.rates, found.police, found.all_prisoners) == ("GBP", {}, None, 4895)
    assert list(place(currency="GBP", prison_cost=50_000).rates) == ["prison"]
    with pytest.raises(InputError, match="offense_table"):
        place(currency="GBP").covered(["theft"])
    with pytest.raises(InputError, match="US dollars"):
        place(place="OH", currency="GBP")


def test_a_file_of_offenses_becomes_a_scenario_and_a_link(tmp_path):
    (table := tmp_path / "offenses.csv").write_text(
        "Offence,Prisoners,Admissions\nTheft,724,683\nBurglary,4171,1588\n"
    )
    assert run(f"offense-table {table} --currency GBP -o {tmp_path / 'own.json'}").exit_code == 0
    saved = json.loads((tmp_path / "own.json").read_text())["parameters"]
    assert saved == {"currency": "GBP", "offense_table": TABLE}
    assert Scenario.strict(read_query(Scenario.strict(saved).query()))["offense_table"] == TABLE


def test_the_page_marks_estimates_and_her_own_figures():
    text = read("places", {"place": "OH"}, section="offenses")
    assert "7,771" in text and "Estimated, not counted" in text and "Borrowed: Tennessee" in text
    text = read("places", {"place": "OH", "offense_table": TABLE}, section="offenses")
    assert "Your offenses for Ohio" in text and "7,771" not in text
