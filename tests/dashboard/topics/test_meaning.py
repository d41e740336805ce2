"""A file or a setting is read as it was meant, and the words agree with the figures."""

from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest

from beccaria import beds, perry
from dashboard.runtime.storage import store
from dashboard.scenario import Scenario
from dashboard.server import uploads, visitors
from dashboard.topics.abm import page as abm_page
from dashboard.topics.beds import words as bed_words
from dashboard.topics.together import results as together
from dashboard.topics.together.words import dollar
from dashboard.topics.trials.page import tools
from dashboard.ui.request import Request
from solvers.errors import InputError
from tests.commands import answer, run
from tests.pages import read
from tests.solvers.copula.test_places import towns

COLUMNS = perry.Columns(id="person", period="quarter", treatment="arm", outcomes="earnings")
QUARTERLY = perry.Design(cost=4000, draws=50, periods_per_year=4)
WORTH = 500 * sum(1.03 ** (-quarter / 4) for quarter in range(12))


def quarters(control=0, treated=1):
    """Treatment is worth $500 in each of twelve quarters."""
    person, quarter = np.repeat(np.arange(40), 12), np.tile(np.arange(1, 13), 40)
    earnings = 1000 + 7 * (person // 2) + 500 * (person % 2)
    arm = np.where(person % 2, treated, control)
    return pd.DataFrame({"person": person, "quarter": quarter, "arm": arm, "earnings": earnings})


@pytest.fixture
def upload(tmp_path):
    def send(prefix, text):
        store("uploads").set(uploads._place("ann", key := f"{tmp_path}/{prefix}"), ("a.csv", text.encode()))
        return {f"{prefix}.file": key, f"{prefix}.name": "a.csv"}

    with patch.object(visitors, "current", lambda: "ann"):
        yield send


def test_quarters_are_discounted_and_repaid_at_yearly_rates():
    found = perry.evaluate(quarters(), COLUMNS, QUARTERLY)
    assert found.present_value == pytest.approx(WORTH)
    assert 500 * sum((1 + found.rate_of_return) ** (-q / 4) for q in range(12)) == pytest.approx(4000)
    assert "look like" not in " ".join(found.warnings)
    released = perry.evaluate(quarters(), COLUMNS, QUARTERLY.replace(periods_per_year=1))
    assert released.present_value == pytest.approx(500 * sum(1.03**-q for q in range(12)))
    assert "look like quarters" in released.warnings[0]
    assert found.return_interval == pytest.approx((1 + np.array(released.return_interval)) ** 4 - 1, rel=1e-5)


def test_dates_wide_headers_and_years_are_noticed():
    frame, yearly = quarters(), perry.Design(draws=50)
    dated = frame.assign(when=[f"2020-{month:02}" for month in frame.quarter])
    assert "look like months" in perry.evaluate(dated, COLUMNS.replace(period="when"), yearly).warnings[0]
    wide = frame.pivot(index=["person", "arm"], columns="quarter", values="earnings").add_prefix("earnq")
    found = perry.evaluate(wide.reset_index(), perry.Columns(treatment="arm", outcomes="earnq"), yearly)
    assert "look like quarters" in found.warnings[0]
    found = perry.evaluate(frame.assign(year=frame.quarter), COLUMNS.replace(period="year"), QUARTERLY)
    assert "look like years" in found.warnings[0]


@pytest.mark.parametrize(("control", "treated"), [("Control", "Program"), (1, 2), (2, 1)])
def test_arms_of_any_name_are_asked_about(control, treated, tmp_path, upload):
    frame = quarters(control, treated)
    with pytest.raises(InputError, match="Say which arm is treated"):
        perry.evaluate(frame, COLUMNS, QUARTERLY)
    with pytest.raises(InputError, match=r"No row .* “other”"):
        perry.evaluate(frame, COLUMNS.replace(treated="other"), QUARTERLY)
    frame.to_csv(path := tmp_path / "t.csv", index=False)
    flags = "--id person --period quarter --treatment arm --outcomes earnings --draws 50 --periods-per-year 4"
    assert answer(f"trial {path} {flags} --treated {treated}")["present_value"] == pytest.approx(WORTH)
    values = {"trial_draws": "50", "trial_periods_per_year": "4", "trial_cost": "4000"}
    local = upload("trial", path.read_text())
    assert "Say which arm is treated" in read("trial", values, local=local | {"trial.treated": "stale"})
    text = read(
        "trial", values | {"trial_deadweight_loss": "0.5"}, local=local | {"trial.treated": str(treated)}
    )
    for part in ("Which arm is treated?", "worth $5,760", "Rate of return a year", "0.96", "cost is $6,000"):
        assert part in text


def test_the_childrens_arms_may_have_names_too():
    adults = pd.DataFrame({"sign": [0, 1] * 12, "y": [0, 1, 0, 1, 1, 0] * 4})
    children = pd.DataFrame({"sign": [0, 1, 1, 1] * 6, "arm": [0, 1] * 12})
    options = perry.Mediation(outcome="y", mediators="sign", treatment="arm", draws=50)
    named = children.assign(arm=children.arm + 1)
    found = perry.forecast_children(adults, named, options.replace(treated="2"))
    assert found.effect == perry.forecast_children(adults, children, options).effect == pytest.approx(1 / 6)


def test_the_page_and_the_command_cluster_by_place(tmp_path, upload):
    towns().to_csv(path := tmp_path / "towns.csv", index=False)
    local = upload("copula", path.read_text())
    assert "Places seem to repeat" in read("copula", local=local)
    text = read("copula", local=local | {"copula.place": "town"})
    assert "clustered by place (60 places)" in text and "seem to repeat" not in text
    found = answer(f"copula {path} --crime crime --security guards --controls a,b --place town")
    assert (found["places"], found["clustered"]) == (60, True)


def test_the_enrollment_template_works_unchanged(upload):
    assert "Records settled: 2 of 2" in read(
        "trial", {"trial_draws": "50"}, "enrolment", upload("spells", tools._SPELLS.template)
    )


def test_unknown_years_are_blank(upload, tmp_path):
    (path := tmp_path / "s.csv").write_text("id,level,start,end\n1,school,6,18\n1,college,17,20\n")
    assert "Years are missing" in read(
        "trial", {"trial_draws": "50"}, "enrolment", upload("spells", path.read_text())
    )
    shown = run(f"enrolment {path} --id id").output
    assert "school_years" in shown and "nan" not in shown.split()


@pytest.mark.parametrize("section", ["benefits", "income", "dynasty", "crime"])
def test_preschool_with_no_benefit_counted(section):
    values = {f"count_{name}": "false" for name in ("education", "income", "crime", "health")}
    assert "only the cost is left" in read("perry", values, section)


@pytest.mark.parametrize(("rate", "origin"), [(0.03, "From published figures"), (0.07, "Approximation")])
def test_the_next_dollar_labels_preschool_as_its_own_page_does(rate, origin):
    table = dollar.table(together.next_dollar(Scenario().replace(discount_rate=rate)))
    assert origin in " ".join(map(str, next(row for row in table.rows if row[0].startswith("Preschool"))))


@pytest.mark.slow
def test_a_crackdowns_two_savings_stand_side_by_side():
    request = Request({"sanction": "1.5"}, waits=True)
    text = abm_page._search(request)[0].title  # the rest of its tab takes minutes
    assert "61.8% over the best steady policy" in text and "73.5% over the headline's baseline" in text


def test_the_range_of_beds_holds_every_spread_between_its_ends():
    cases = beds.Caseload(admissions=17_457, months=54.7, new_months=45)
    ranges = beds.project(cases).ranges
    for spread in (0.1, 0.35, 0.6, 0.85):
        years = beds.project(cases.replace(stay_spread=spread)).years
        assert all(
            low - 1e-6 <= year.change <= high + 1e-6 for year, (low, high) in zip(years, ranges, strict=True)
        )


def test_a_new_offense_and_a_bed_at_full_cost_in_words():
    cases = beds.Caseload(admissions=0, months=0, new_admissions=600, new_months=14)
    note = bed_words.table(beds.project(cases, beds.Accounts(marginal_bed_share=1))).note
    assert "where none go now: 600 a year, for an average stay of 14 months" in note
    assert "the full cost of $25,000 a bed" in note and "from 0" not in note


def test_a_fine_alone_says_why_nothing_changes():
    assert "changes nothing without a diversion" in answer("fiscal-note --fine 5000")["warnings"][0]
    assert "without a diversion" not in " ".join(answer("score --fine 5000 --diversion 0.3")["warnings"])


def test_a_caseload_in_two_provisions_has_verdicts_that_match_its_words():
    found = answer("fiscal-note --admissions 340 --months 28 --new-admissions 600 --new-months 14 --years 3")
    assert "more prison beds" in found["headline"] and "It costs" in found["headline"]
    assert (found["verdict"]["prisoners"], found["verdict"]["budget"]) == ("rises", "rises")
    assert "separate counts, though they are one" in found["warnings"][0]
