import pytest

from beccaria import equilibrium, places, policy
from dashboard.scenario import Scenario
from dashboard.topics.briefing.document import compose
from dashboard.topics.places.words import every
from dashboard.topics.together.words import dollar
from solvers.bills.crime.words import per_cent, span
from tests.commands import answer, run
from tests.pages import read


def test_each_answer_comes_from_its_own_model():
    changes = {a["model"]: a["change"] for a in answer("together --police 11")["answers"]}
    assert changes["Life-cycle model"] == pytest.approx(
        equilibrium.solve(11).crimes / equilibrium.solve().crimes - 1
    )
    assert changes["Panel, published: police"] == pytest.approx(0.5**-1.039 - 1)
    assert changes["Deterrence model"] == pytest.approx(
        answer("abm --resources 22")["violations"] / answer("abm")["violations"] - 1
    )


def test_at_the_optimum_the_next_dollar_breaks_even():
    best = equilibrium.optimum().minimum
    found = policy.next_dollar(police=best.police / 1e9, sentence=best.sentence)
    # The optimum is on a grid, so the slope there is only near zero.
    assert (found.police, found.sentence) == pytest.approx((1, 1), abs=0.05)
    assert policy.next_dollar(police=5).police > 1 > policy.next_dollar(police=30).police
    assert "$8.98" in run("next-dollar").stdout


@pytest.mark.parametrize(
    ("values", "sentence"),
    [
        ({}, "No bill yet"),
        ({"sentence": "13.3"}, "the direction is too close to call"),
        ({"police": "17"}, "more property crime in a stress test where everyone does"),
        ({"sanction": "2"}, "Only the deterrence model"),
        ({"police": "0", "sentence": "0"}, "No other model here is fit"),
    ],
)
def test_the_page_says_what_the_models_bear_out(values, sentence):
    assert sentence in read("briefing", values | {"draws": "16"}, "models")


def test_artefacts_and_failed_panels_stay_in_the_data_but_out_of_the_words():
    line = "together --police 14.4 --sentence 20.432"
    answers = {a["model"]: a for a in answer(line)["answers"]}
    assert answers["Panel, published: police"]["artefact"]
    for name in ("Panel, published: police", "Panel, estimated: prisoners", "Deterrence model"):
        assert not answers[name]["quotable"]
    for text in (
        run(line).stdout,
        read("briefing", {"police": "14.4", "sentence": "20.432", "draws": "16"}, "models"),
    ):
        assert not [word for word in ("55.3%", "published: police", "agree", "cliff", "n/a") if word in text]


BILL = {"place": "OH", "provisions": [{"kind": "change", "offenses": ["drug"], "percent": -25}]}


@pytest.mark.parametrize("chosen", [{}, {"without_studies": "levitt"}])
def test_the_studies_see_the_whole_bill_and_the_models_their_levers(chosen):
    found, crime = policy.together(**BILL, **chosen), policy.score(**BILL, **chosen).crime
    assert found.studies.to_dict() == crime.to_dict() and crime.property.percent > 0
    assert found.moved == () and found.answers[0].change == 0


def test_the_studies_lead_the_command_the_page_and_the_document():
    values = {"place": "OH", "time_served": "-25%", "offenses": "drug,theft"}
    crime = policy.score(**values).crime
    line = "together --place OH --time-served=-25% --offenses drug,theft"
    assert answer(line)["studies"] == crime.to_dict()
    made = compose(Scenario.strict(values | {"draws": 16}), "", "", "http://x/", (), lambda call: call.run())
    prose = " ".join(getattr(block, "text", "") for block in made.blocks)
    assert "offenses=drug,theft" in prose
    for text in (" ".join(run(line).stdout.split()), read("briefing", values, "models"), prose):
        assert text.index(crime.words) < text.index("As a second opinion")
        assert crime.record in text


def test_outside_the_evidence_the_studies_give_their_reason():
    line = "together --place OH --police +50%"
    studies, text = answer(line)["studies"], " ".join(run(line).stdout.split())
    assert studies["property"] is None and studies["why"] in text and "no figure" in text


def test_the_next_dollar_says_where_a_range_holds_zero():
    found = policy.next_dollar(place="OH")
    table = dollar.table(found)
    assert [row[0].split()[0] for row in table.rows] == [
        *["Police:"] * 4,
        *["Prison:"] * 4,
        *("Police,", "Longer", "Preschool:"),
    ]
    for (_, _, low, high, _), row in zip(dollar.numbers(found).rows[:8], table.rows, strict=False):
        assert ("cannot rule out no effect" in row[-1]) == (low <= 0 <= high)
    assert found.studies.record in table.note
    alone = answer("next-dollar --place OH --without-studies levitt,states,owens")["studies"]
    assert alone["prison"]["money"] is None and alone["police"] == found.studies.police.to_dict()


def test_every_place_has_the_scores_crime_or_no_figure():
    rows = every.table(places.every_place(time_served="-25%", offenses="drug"))
    crime = policy.score(place="OH", time_served="-25%", offenses="drug").crime
    ohio = next(row for row in rows.rows if row[0] == "Ohio")
    assert ohio[-3:-1] == tuple(f"{per_cent(c.percent)} ({span(c)})" for c in (crime.property, crime.violent))
    assert crime.record in rows.note
    outside = every.table(places.every_place(time_served="-25%", offenses="violent"))
    assert {row[-2] for row in outside.rows} == {"no figure"} and "is for violence" in outside.note
    values, local = {"time_served": "-25%", "offenses": "drug"}, {"every.sort": "-property"}
    assert "Violent crime" in read("places", values, "every", local)


def test_a_panels_warnings_come_with_its_answer():
    fit = answer(
        "cointegration example:states-police --unit state --time year --y property --x unemployment,police"
    )
    found = {a["model"]: a for a in answer("together --police 11")["answers"]}["Panel, estimated: police"]
    assert found["low"] == pytest.approx(0.5 ** fit["coefficients"]["police"]["high"] - 1)
    text = " ".join(run("together --police 11").stdout.split())
    assert fit["warnings"] and all(line in found["warnings"] and line in text for line in fit["warnings"])
