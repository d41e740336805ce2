import csv
import io
import json

from playwright.sync_api import expect
from pypdf import PdfReader

from tests import panels

AWKWARD = '=SUM(A1) <script>x</script> $5 or $3 #import "Ελλάδα"'


def test_a_scenario_is_saved_downloaded_and_loaded(visitor):
    page = visitor.open("/compare?police=15").page
    page.get_by_label("Name").fill(AWKWARD)
    visitor.press("Save").press("Reset")
    expect(page.locator("#finding")).to_contain_text(f"“{AWKWARD}”: ")
    expect(page.locator(".legendtext").last).to_have_text(AWKWARD)
    file = visitor.go("Saved bills").download("Download")
    assert json.loads(file)["parameters"] == {"police": 15}

    page.on("dialog", lambda dialog: dialog.accept())
    visitor.press("Delete").upload("mine.json", file, "Load a file")
    visitor.open("/compare").go("Saved bills").press("Open")
    expect(page.locator("#section")).to_contain_text("It is the current bill.")
    page.wait_for_url("**police=15**")


def test_an_awkward_column_stays_text_in_the_page_its_downloads_and_the_briefing(visitor):
    content = panels.frame().rename(columns={"police": AWKWARD}).to_csv(index=False).encode()
    page = visitor.open("/cointegration#what-if").upload("panel.csv", content).page
    expect(page.locator("#finding")).to_contain_text(AWKWARD)
    drawn = page.locator("#section .ytick").first.text_content()
    assert drawn.replace(" ", "") == AWKWARD.replace(" ", "")
    rows = list(csv.reader(io.StringIO(visitor.download("CSV").decode("utf-8-sig"))))
    assert (rows[1][0], rows[1][-1]) == (f"'{AWKWARD}", "Estimated from your data")
    assert visitor.download("Image").startswith(b"\x89PNG")

    visitor.go("Briefing").type("briefing.title", "My title")
    page.get_by_role("checkbox", name="Panel data").check()
    text = "".join(sheet.extract_text() for sheet in PdfReader(io.BytesIO(visitor.download("PDF"))).pages)
    for words in ("My title", AWKWARD):
        assert "".join(words.split()) in "".join(text.split())
