import csv
import io
import json

import pytest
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


@pytest.mark.parametrize("address", ["/briefing?place=OH&time_served=-25%25&draws=16", "/cointegration"])
def test_pressing_pdf_word_and_excel_in_turn_gives_all_three(visitor, address):
    page, saved = visitor.open(address).page, []
    page.on("download", lambda file: saved.append(file.suggested_filename.rpartition(".")[2]))
    for label in ("PDF", "Word", "Excel"):
        page.get_by_role("button", name=label, exact=True).click()
    visitor.settle()
    while len(saved) < 3:
        page.wait_for_event("download")
    assert sorted(saved) == ["docx", "pdf", "xlsx"]


def test_a_table_downloads_as_numbers_and_an_image_names_its_place_and_bill(visitor):
    page = visitor.open("/bill?place=OH&time_served=-25%25&bill_number=HB+12#cash").page
    with page.expect_download() as started:
        page.locator(".sheet").get_by_role("button", name="CSV").first.click()
    head, first, *_ = csv.reader(io.StringIO(started.value.path().read_text("utf-8-sig")))
    assert float(first[head.index("State ($)")]) < 0

    page.evaluate("""() => {
      const pen = CanvasRenderingContext2D.prototype, write = pen.fillText;
      window.written = [];
      pen.fillText = function (...given) { written.push(given[0]); write.apply(this, given); };
    }""")
    assert visitor.download("Image").startswith(b"\x89PNG")
    written = " ".join(page.evaluate("written"))
    assert "Place: Ohio. Bill: HB 12." in written
    assert "Model result, Beccaria." in written
