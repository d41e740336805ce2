import re

import pytest
from playwright.sync_api import expect

from dashboard.scenario import Scenario
from dashboard.topics.score import results
from solvers import abm, equilibrium


def headline(**levers):
    return results.score(Scenario.strict(levers)).headline


def ring(visitor):
    shape = visitor.plot("#map")["layout"]["shapes"][0]
    return shape["xanchor"], shape["yanchor"]


def test_each_slider_shows_the_solvers_numbers(visitor):
    visitor.page.set_viewport_size({"width": 1440, "height": 900})
    page = visitor.open().page
    expect(visitor.finding()).to_contain_text(re.compile("^Example: .* in the 50 states"))
    expect(page.locator(".js-plotly-plot")).to_have_count(6)
    for chart in page.locator(".js-plotly-plot").all():
        expect(chart).to_be_in_viewport(ratio=1)
    for name in ("police", "time_served", "sanction"):
        expect(visitor.thumb(name)).to_be_in_viewport()

    visitor.grab("police", 0.3)
    expect(visitor.finding()).to_contain_text("the bill saves")  # while still dragging
    page.mouse.up()
    police = visitor.settle().box("police").input_value()
    assert float(police.removesuffix("%")) == pytest.approx(-40, abs=4)

    stay = visitor.drag("time_served", 0.8)
    expect(visitor.finding()).to_have_text(headline(police=police, time_served=f"{stay}%"))
    budget, months = 22 * (1 + float(police[:-1]) / 100), 29.7 * (1 + stay / 100)
    loss = equilibrium.solve(budget, sentencing=equilibrium.Sentencing(time_served=months)).loss
    parts = [loss.police, loss.prison, loss.crime, loss.freedom, loss.human_capital]
    assert visitor.plot("#loss")["data"][1]["x"] == pytest.approx([part / 1e9 for part in parts])
    score = results.score(Scenario.strict({"police": police, "time_served": f"{stay}%"}))
    beds = [year.average.prison for year in score.years]
    assert visitor.plot("#years")["data"][1]["y"] == pytest.approx(beds)
    page.locator("#years").get_by_role("button", name="Numbers").first.click()
    expect(page.locator("#years tbody tr").last).to_contain_text(f"{float(f'{beds[-1]:.5g}'):,.0f}")
    assert ring(visitor) == pytest.approx((budget, months))

    sanction = visitor.drag("sanction", 0.6)
    curve = abm.cliff(abm.Model(sanction=sanction)).violations
    assert visitor.plot("#cliff")["data"][-1]["y"] == pytest.approx([curve[int(2 * budget + 0.5)]])
    link = f"/?police={police[:-1]}%25&time_served=%2B{stay:g}%25&sanction={sanction:g}"
    expect(page).to_have_url(visitor.site + link)


def test_a_released_link_restores_its_scenario_and_an_example_keeps_what_she_set(visitor):
    page = visitor.open("/?police=14.7&sentence=18.8&sanction=1.2").page
    expect(visitor.finding()).to_have_text(headline(police=14.7, sentence=18.8))
    expect(page.locator(".also")).to_contain_text("18.8")
    expect(visitor.thumb("sanction")).to_have_value("1.2")
    assert ring(visitor) == (14.7, 18.8)
    visitor.press("Copy link")
    assert page.evaluate("navigator.clipboard.readText()") == page.url

    visitor.press("Divert 30% of prison cases")
    expect(visitor.finding()).to_have_text(headline(police=14.7, sentence=18.8, diversion=0.3))
    expect(page.locator(".also")).to_contain_text("diverted from prison: 30%")
    visitor.press("Divert 30% of prison cases")
    expect(page).to_have_url(f"{visitor.site}/?police=14.7&sentence=18.8&sanction=1.2")


def test_a_long_run_chart_opens_to_full_size_by_keyboard_and_the_link_holds_it(visitor):
    page = visitor.open("/?time_served=-25%25").page
    small = page.locator("#map").bounding_box()["width"]
    page.get_by_role("button", name="Full size: the contours").press("Enter")
    expect(page.get_by_role("button", name="Close: the contours")).to_be_focused()
    expect(visitor.settle().page.locator("#map .legend")).to_be_in_viewport()
    page.reload()
    assert visitor.settle().page.locator("#map .main-svg").first.bounding_box()["width"] > 2.5 * small
    page.keyboard.press("Escape")
    assert visitor.settle().page.locator("#map").bounding_box()["width"] == small
    assert "#" not in page.url


def test_reset_keeps_the_place_and_every_step_can_be_undone(visitor):
    page = visitor.open("/?place=OH&prisoners=11000").page
    start = page.url
    visitor.drag("police", 0.7)
    dragged = page.url
    visitor.press("Reset")
    expect(page).to_have_url(start)
    expect(visitor.press("Undo").page).to_have_url(dragged)
    page.keyboard.press("Control+z")  # the whole drag is one step
    expect(visitor.settle().page).to_have_url(start)
    expect(visitor.box("police")).to_have_value("0%")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    expect(visitor.press("Redo").page).to_have_url(dragged)
    visitor.press("Reset")


def test_bad_values_get_a_message_and_lose_nothing(visitor):
    page = visitor.open("/?police=lots&time_served=40&sanktion=2").page
    expect(visitor.message("police")).to_contain_text("“lots” is not")
    expect(page.locator("#notice")).to_contain_text("Did you mean sanction?")
    expect(visitor.finding()).to_have_text(headline(time_served=40))
    for text, message in [("-300%", "out of range"), ("70", "outside the slider")]:
        expect(visitor.type("police", text).message("police")).to_contain_text(message)
    assert ring(visitor) == (70, 40)
    expect(visitor.type("police", "11").message("police")).to_be_empty()
    expect(visitor.thumb("police")).to_have_value("-50")


def test_the_map_and_the_keyboard_move_the_sliders(visitor):
    page = visitor.open().page
    area = page.locator("#map .nsewdrag")
    area.scroll_into_view_if_needed()
    frame = area.bounding_box()
    # With no pause to hover, as a finger or a quick hand does.
    page.mouse.click(frame["x"] + 0.8 * frame["width"], frame["y"] + 0.5 * frame["height"])
    expect(visitor.box("police")).to_have_value("40")
    middle = sum(visitor.plot("#map")["layout"]["yaxis"]["range"]) / 2
    assert float(visitor.box("time_served").input_value()) == pytest.approx(middle, abs=0.5)

    page.get_by_role("slider", name="Police spending").press("ArrowLeft")
    expect(page).to_have_url(re.compile(r"police=%2B81%25&"))
    visitor.settle()
    visitor.press("Full size: the loss by part")
    page.locator("#loss").get_by_role("button", name="Numbers").first.click()
    expect(page.locator("#loss tbody tr").first).to_have_text("Police2239.82")
    assert visitor.download("Image").startswith(b"\x89PNG")


def test_a_dragged_slider_has_one_request_in_flight_and_ends_on_its_last_value(visitor):
    page, held = visitor.open().page, []
    assert "[native code]" in page.evaluate("String(window.fetch)")

    def hold(route):
        held.append(route) if "bill--headline" in route.request.post_data else route.continue_()

    page.route("**/_dash-update-component*", hold)
    for share in (0.2, 0.7, 0.3):
        visitor.grab("police", share)
        page.mouse.up()
    police = visitor.thumb("police").input_value()
    assert len(held) == 1
    held[0].continue_()
    page.unroute("**/_dash-update-component*")
    expect(visitor.finding()).to_have_text(headline(police=f"{police}%"))
    expect(visitor.thumb("police")).to_have_value(police)


def test_a_long_form_can_be_searched(visitor):
    page = visitor.open("/equilibrium#parameters").page
    page.get_by_label("Find a parameter").fill("exit")
    expect(page.locator("#section-controls .field:not(.search):visible")).to_have_count(1)
    visitor.type("exit_rate", 0.4)
    expect(page.locator("#section-controls .field:not(.search):visible")).to_have_count(1)
    assert "exit_rate=0.4" in page.url
