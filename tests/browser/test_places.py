from playwright.sync_api import expect


def test_a_bill_in_per_cent_follows_her_to_another_state_and_typed_figures_do_not(visitor):
    page = visitor.open("/places?time_served=-25%25").pick("place", "Ohio").page
    expect(visitor.box("prisoners")).to_have_value("11,722")
    visitor.type("prisoners", "900,000")
    expect(visitor.message("prisoners")).to_contain_text("too many")
    expect(visitor.box("prisoners")).to_have_value("900,000")
    visitor.type("prisoners", "11,000")
    expect(page.locator("#finding")).to_contain_text("11,000 people")
    visitor.pick("place", "Vermont")
    expect(page).to_have_url(f"{visitor.site}/places?place=VT&vintage=2022&time_served=-25%25")
    expect(page.locator("#headline")).to_contain_text("jails and prisons as one")


def test_an_old_link_can_be_updated_and_a_pick_never_falls_to_the_older_figures(visitor):
    page = visitor.open("/places?place=OH&police=1.2").page
    expect(page.locator("#headline")).to_contain_text("older figures of 2016")
    visitor.press("Update to the 2022 figures")
    expect(visitor.box("prisoners")).to_have_value("11,722")
    expect(page).to_have_url(f"{visitor.site}/places?place=OH&vintage=2022&police=-2.21%25")
    # An amount that is set before the server has answered the pick.
    page.evaluate("() => { beccaria.picked('place', 'TX'); beccaria.change({ police: '3' }); }")
    expect(page).to_have_url(f"{visitor.site}/places?place=TX&vintage=2022&police=3")


def test_an_uploaded_table_sorts_by_keyboard_and_a_row_becomes_her_place(visitor):
    table = b"name,police,crimes,prisoners\n<b>Ash</b>,40000000,30000,400\n=Elm,9000000,8000,120\nOak,9000000,9,9000\n"
    page = visitor.open("/places?time_served=-25%25#file").page
    visitor.upload("counties.csv", table)
    names = page.locator(".every td button")
    expect(names).to_have_text(["<b>Ash</b>", "=Elm"], timeout=30_000)
    expect(page.locator(".every")).to_contain_text("too many")
    beds = page.locator(".every th").nth(1)
    beds.get_by_role("button").focus()
    for order in ("ascending", "descending"):
        page.keyboard.press("Enter")
        expect(beds).to_have_attribute("aria-sort", order)
    expect(names).to_have_text(["=Elm", "<b>Ash</b>"])
    assert not visitor.serious_findings()
    visitor.press("=Elm")
    expect(page.locator("#finding")).to_contain_text("For =Elm, the model starts from 8,000")
    assert "crimes=8000" in page.url
