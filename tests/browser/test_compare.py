from playwright.sync_api import expect

BILL = "/compare?place=OH&p1=minimum,offenses:weapons,term_months:{}"


def test_a_bill_is_compared_with_its_amendment_and_a_refused_value_is_not_saved(visitor):
    page = visitor.open(BILL.format(36)).page
    page.get_by_label("Name").fill("Introduced")
    visitor.press("Save")
    expect(page.locator("#controls")).to_contain_text("It is the same as “Introduced”")
    expect(page.get_by_role("checkbox")).to_have_count(1)

    visitor.open(BILL.format("long")).press("Save")
    expect(page.locator(".upload .message")).to_contain_text("Not saved. Provision 1")
    visitor.problems[:] = [problem for problem in visitor.problems if "400" not in problem]

    visitor.open(BILL.format(24))
    expect(visitor.finding()).to_have_text("Against “Introduced”, “Current bill” changes 1 provision.")
    page.wait_for_url("**compared=**")
    page.evaluate("localStorage.clear(); sessionStorage.clear()")
    page.reload()
    expect(visitor.settle().page.locator("#section")).to_contain_text("Term (months)3624")
