"""Each job, done from the front page as a new user would."""

import io
import re

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from solvers import equilibrium
from solvers.text import count, money, months
from tests import panels

WESSEX = {
    **{"place_name": "Wessex <b>", "currency": "£", "price_year": 2024, "baseline_police": "£400m"},
    **{"crimes": "300.000", "prisoners": "2,500", "income": "£15,000", "prison_cost": "50k"},
}


@pytest.mark.parametrize(
    ("place", "width"),
    [
        pytest.param("Ohio", 1440, marks=pytest.mark.slow),
        ("Vermont", 390),
        pytest.param("Wessex <b>", 390, marks=pytest.mark.slow),
    ],
)
def test_from_a_bill_to_a_fiscal_note(visitor, place, width):
    visitor.page.set_viewport_size({"width": width, "height": 844})
    page = visitor.open().page
    expect(page.locator("#years .js-plotly-plot").first).to_be_in_viewport(ratio=1)
    if place in WESSEX.values():
        visitor.go("See its figures, or add your own").press("Start a place of your own")
        for name, text in WESSEX.items():
            visitor.type(name, text)
        visitor.go("Score a bill here")
    else:
        visitor.pick("place", place)
    visitor.type("time_served", "-25%")
    expect(visitor.finding()).to_contain_text(
        re.compile(f"^About .* fewer prison beds in {place} .* saves .*[$£].* crime")
    )
    assert not visitor.overflows()

    pdf = PdfReader(io.BytesIO(visitor.download("Download the fiscal note")))
    text = "".join("".join(sheet.extract_text() for sheet in pdf.pages).split())
    assert len(pdf.pages) <= 2 and "".join(visitor.finding().text_content().split()) in text
    shared = visitor.finding().text_content()
    expect(visitor.open(page.url.removeprefix(visitor.site)).finding()).to_have_text(shared)


@pytest.mark.slow
def test_cut_police_keep_crime_level_share_and_brief(visitor):
    page = visitor.open("/?draws=16").type("police", 20.5).page  # fewer draws, so that the test is quick
    expect(page.locator("#finding")).to_contain_text("property crime rises")
    visitor.go("Life cycle")
    visitor.press("Find the sentence that keeps crime level")
    sentence = float(visitor.box("time_served").input_value())
    reform = equilibrium.solve(20.5, sentencing=equilibrium.Sentencing(time_served=sentence))
    assert reform.crimes == pytest.approx(equilibrium.solve().crimes, rel=0.001)

    visitor.press("Copy link")
    link = page.evaluate("navigator.clipboard.readText()")
    assert link == f"{visitor.site}/equilibrium?police=20.5&time_served={sentence:g}&draws=16"
    visitor.open(link.removeprefix(visitor.site))
    expect(visitor.stats().nth(1)).to_have_text(count(reform.prisoners))
    pdf = PdfReader(io.BytesIO(visitor.go("Briefing").download("PDF")))
    text = " ".join(" ".join(sheet.extract_text() for sheet in pdf.pages).split())
    assert money(reform.loss.total) in text and months(sentence) in text

    visitor.go("Life cycle")
    for police, why in ((17.6, "over twice today's time served"), (0, "no sentence")):
        visitor.type("police", police).press("Find the sentence that keeps crime level")
        expect(visitor.message("police")).to_contain_text(why)


@pytest.mark.slow
def test_calibrate_to_a_state_and_find_its_best_policy_within_budget(visitor):
    figures = {"police": 0.45, "sentence": 20, "crimes": 310_000, "prisoners": 9_000}
    page = visitor.open().go("See its figures, or add your own").press("Start a place of your own").page
    for name, value in figures.items():
        visitor.type(name if name in ("crimes", "prisoners") else f"baseline_{name}", f"{value:,}")
    expect(visitor.go("Life cycle").stats().nth(0)).to_have_text("310,000")
    visitor.go("Best policy").press("No more spending").press("Use the recommended policy")

    model = equilibrium.calibrate(equilibrium.Jurisdiction(**figures)).model
    today = equilibrium.solve(model=model)
    served = equilibrium.Sentencing(time_served=visitor.box("time_served").input_value())
    chosen = equilibrium.solve(visitor.box("police").input_value(), None, model, sentencing=served)
    assert chosen.spending <= today.spending and chosen.loss.total < today.loss.total
    expect(page.locator("#section")).to_contain_text("The recommended policy is")
    expect(visitor.stats().nth(3)).to_have_text(money(chosen.loss.total))


@pytest.mark.slow
def test_find_what_a_crackdown_saves(visitor):
    page = visitor.open().go("Deterrence").press("Crackdown").page
    expect(page.locator("#finding")).to_contain_text("130.3")
    expect(page.locator(".headline .stats")).to_contain_text(re.compile(r"−12\.\d%\s*baseline 148\.2"))
    visitor.go("Best policy")
    page.locator(".job", has_text="Search for the best policy").get_by_role("button", name="Run").click()
    visitor.settle()
    expect(page.locator("#section")).to_contain_text(re.compile(r"saves .*12\.\d%"))


def test_upload_a_european_panel_and_read_off_an_elasticity(visitor):
    page = (
        visitor.open().go("Panel data").upload("régions.csv", panels.as_saved_in_europe(panels.frame())).page
    )
    expect(page.locator(".headline .tag")).to_have_text("Estimated from your data")
    expect(page.locator(".headline .stats dt")).to_have_text(["Elasticity: police"])
    assert float(visitor.stats().text_content().replace("−", "-")) == pytest.approx(
        panels.ELASTICITY, abs=0.01
    )
    assert "gions" not in page.url
