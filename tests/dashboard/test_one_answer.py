"""One link gives the same figures on every page, from every route and in every file."""

import io
import json
import re
import zipfile
from html import unescape

import pypdf
import pytest
from python_calamine import CalamineWorkbook

from beccaria import policy
from dashboard.app import create_app
from dashboard.scenario import read_query
from tests.commands import answer
from tests.pages import read

LINKS = [
    "place=OH&time_served=-25%25",
    "place=TX&police=%2B5%25&effective=2028-01-01&jail_rate=21000&p1=move,offenses:theft,to:jail,under_months:12",
]


def squeezed(text):
    return "".join(text.split())


def words_in(content, kind):
    if kind == "pdf":
        return "".join(page.extract_text() for page in pypdf.PdfReader(io.BytesIO(content)).pages)
    part = "word/document.xml" if kind == "docx" else "xl/sharedStrings.xml"
    return unescape(re.sub("<[^>]*>", "", zipfile.ZipFile(io.BytesIO(content)).read(part).decode()))


@pytest.mark.parametrize("link", LINKS)
def test_every_page_route_and_file_gives_the_scores_figures(link):
    values, client = read_query(link), create_app().server.test_client()
    score = policy.score(**values)
    exact = json.loads(json.dumps(score.to_dict()))
    flags = " ".join(f"--set {name}={text}" for name, text in values.items())
    assert answer(f"score {flags}") == exact == client.get(f"/api/v1/score?{link}").json
    assert client.get(f"/api/v1/fiscal-note?{link}&format=json").json["years"] == exact["years"]

    for page in ("", "bill", "briefing", "compare"):
        assert squeezed(score.headline) in squeezed(read(page, values)), page
    assert score.headline in unescape(client.get(f"/?{link}").text)
    first_year = f"${abs(round(score.years[0].cash.state)):,}"
    assert first_year in read("bill", values, "cash")
    for kind in ("pdf", "docx", "xlsx"):
        text = squeezed(words_in(client.get(f"/api/v1/fiscal-note?{link}&format={kind}").data, kind))
        assert squeezed(score.headline) in text, kind
        assert first_year in text or kind == "xlsx", kind
    book = CalamineWorkbook.from_filelike(
        io.BytesIO(client.get(f"/api/v1/fiscal-note?{link}&format=xlsx").data)
    )
    first_row = next(
        row for row in book.get_sheet_by_name("Summary").to_python() if row[0] == score.years[0].label
    )
    assert round(score.years[0].cash.state) in first_row
