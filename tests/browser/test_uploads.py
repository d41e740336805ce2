from playwright.sync_api import expect

START = "/trial?trial_draws=50&trial_discount_rate=0"


def trial(gain):
    rows = "".join(f"{i},{i % 2},{gain * (i % 2) + i // 2},{1 + i // 2 % 3}\n" for i in range(40))
    return f"id,treated,earnings,w\n{rows}".encode()


def test_replace_keeps_her_choices_and_the_link_never_shows_other_data(visitor):
    page = visitor.open(START).upload("a.csv", trial(100)).page
    weights, told = visitor.field("trial.weights").locator("select"), page.locator("#told")
    visitor.choose("trial.weights", "w").press("Undo")
    expect(weights).to_have_value("")
    visitor.press("Redo").upload("b.pdf", b"%PDF-1.7\n", "Replace")
    expect(page.locator(".upload .message").first).to_contain_text("Nothing was changed")
    visitor.problems[:] = [line for line in visitor.problems if "422" not in line]
    expect(visitor.stats().first).to_have_text("$100")
    expect(visitor.upload("c.csv", trial(200), "Replace").stats().first).to_have_text("$200")
    expect(weights).to_have_value("w")
    expect(told).to_contain_text("Replaced a.csv")
    link = page.url.removeprefix(visitor.site)
    page.on("dialog", lambda dialog: dialog.dismiss())
    visitor.press("Copy link")
    expect(told).to_contain_text("not in the link")
    assert "trial_upload=" in visitor.press("Reset").page.url
    assert "trial_upload" not in visitor.press("Remove").page.url

    visitor.open(link)
    expect(page.locator(".headline .problem")).to_contain_text("made from an uploaded file")
    expect(visitor.stats()).to_have_count(0)
    expect(visitor.upload("c.csv", trial(200), "Upload the file").stats().first).to_have_text("$200")
    visitor.press("Undo").press("Use the example")
    expect(visitor.finding()).to_contain_text("simulated example")


def test_a_canceled_job_runs_again_in_every_part_of_the_page(visitor):
    page = visitor.page
    page.goto(f"{visitor.site}/trial?trial_draws=5000&trial_seed=26&trial_estimator=aipw")
    expect(page.get_by_role("button", name="Cancel")).to_have_count(2, timeout=45_000)
    page.get_by_role("button", name="Cancel").first.click()
    expect(page.get_by_text("Canceled.")).to_have_count(2, timeout=20_000)
    page.get_by_role("button", name="Run", exact=True).first.click()
    expect(page.get_by_text("Canceled.")).to_have_count(0, timeout=20_000)


def test_she_marks_a_sheet_that_was_refused(visitor):
    sheet = b"Staff\nsite,nurses,cooks,guards\nElm,4,2,9\n\n" + trial(100) + b"77,1,9000,3\n"
    page = visitor.open(f"{START}#data").upload("a.csv", sheet).page
    header, data, columns = (
        visitor.field(f"trial.{name}").locator("input")
        for name in ("header_rows", "data_rows", "skip_columns")
    )

    def row(number):
        return page.locator(f'.marker [data-key="row {number}"]')

    expect(page.locator(".headline .problem").first).to_contain_text("stacked tables")
    row(5).click()
    expect(header).to_have_value("5")
    visitor.press("Rows of data")
    row(5).press("ArrowDown")
    page.keyboard.press("Enter")
    expect(data).to_have_value("6-")
    visitor.settle()
    for key in ("End", "ArrowUp", "Enter"):
        page.keyboard.press(key)
    expect(data).to_have_value("6-45")
    expect(row(46)).to_contain_text("Not read")
    expect(visitor.settle().stats().first).to_have_text("$100")
    visitor.press("Leave out column D")
    expect(columns).to_have_value("D")
    visitor.press("Undo")
    expect(columns).to_have_value("")
    expect(page.locator(".marker td.out")).to_have_count(0)
    data.fill("6-43")
    data.press("Enter")
    expect(row(44)).to_contain_text("Not read")
    page.reload()
    expect(row(5)).to_contain_text("Header")
    visitor.settle().upload("b.csv", trial(200), "Replace")
    expect(page.locator("#told")).to_contain_text("“Rows of data” (6-43); “Header rows” (5)")
    expect(data).to_have_value("")
    expect(row(5)).not_to_contain_text("Header")
