from playwright.sync_api import expect

from solvers import equilibrium
from solvers.text import money


def test_a_job_shows_progress_can_be_cancelled_and_finishes(visitor):
    page = visitor.open("/equilibrium?police=15&draws=4096&seed=5#uncertainty").page
    section = page.locator("#section")  # the headline has a check of its own
    section.get_by_role("button", name="Run").click()
    expect(section.get_by_role("progressbar")).to_be_visible()
    section.get_by_role("button", name="Cancel").click()
    expect(section.locator(".job")).to_contain_text("Canceled")
    page.get_by_text("Assumed ranges").click()
    visitor.type("draws", 16).press("Run")
    expected = equilibrium.uncertainty(15, ranges=equilibrium.Ranges(draws=16, seed=5)).effects["loss"]
    expect(page.locator("#section table")).to_contain_text(money(expected.high, sign=True))


def test_a_parameter_and_the_metric_travel_to_other_pages(visitor):
    page = visitor.open("/equilibrium").go("Parameters").page
    visitor.type("prison_cost", "40,000").choose("metric", "srs")
    expect(page).to_have_url(f"{visitor.site}/equilibrium?metric=srs&prison_cost=40000#parameters")
    total = equilibrium.solve(model=equilibrium.Model(prison_cost=40_000), metric="srs").loss.total
    expect(visitor.go("Deterrence").go("Life cycle").stats().last).to_have_text(money(total))
    page.go_back()
    visitor.settle().page.go_back()
    expect(visitor.settle().box("prison_cost")).to_have_value("40,000")


def test_back_retires_the_old_page_at_once_and_forward_revives_it(visitor):
    page, held = visitor.open("/bill?years=3").go("Preschool").page, []
    page.route("**/_dash-update-component*", lambda route: held.append(route))
    with page.expect_request(lambda request: "pathname" in (request.post_data or "")):
        page.go_back()
    expect(page.locator("body")).to_have_attribute("data-state", "busy")

    with page.expect_request(lambda request: "/perry" in (request.post_data or "")):
        page.go_forward()  # before the other page has come
    page.unroute("**/_dash-update-component*")
    visitor.settle().type("discount_rate", 0.07)
    assert page.url == f"{visitor.site}/perry?years=3&discount_rate=0.07"
