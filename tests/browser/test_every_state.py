from playwright.sync_api import expect


def test_every_state_is_scored_at_once_and_picking_one_keeps_her_provisions(visitor):
    bill = "p1=move,offenses:drug,to:probation,under_months:12&p2=cost,amounts:500000"
    page = visitor.open(f"/places?{bill}#every").page
    expect(page.locator(".every td button")).to_have_count(50)
    expect(page.locator(".every th")).to_contain_text(["Place", "Prison beds", "On probation", "Spending"])
    expect(page.get_by_role("heading", name="This leaves out provision 2.")).to_be_visible()
    assert not visitor.serious_findings()
    page.set_viewport_size({"width": 390, "height": 800})
    visitor.press("Utah")
    assert not visitor.overflows()
    assert "place=UT" in page.url
    assert "p2=cost" in page.url
