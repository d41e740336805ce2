import io
import zipfile

import pytest
from flask import Flask
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from dashboard.server import uploads, visitors
from dashboard.topics.reports import routes
from tests import panels


@pytest.fixture
def client(monkeypatch):
    monkeypatch.setattr("dashboard.runtime.jobs.wait", lambda call, *_, **__: call.run())
    server = Flask(__name__)
    server.secret_key = "test"
    for part in (visitors, uploads, routes):
        part.install(server)
    return server.test_client()


def ask(client, route, page, kind="", values=None, local=None):
    return client.post(
        route, json={"page": page, "format": kind, "values": values or {}, "local": local or {}}
    )


def pdf_text(response):
    assert response.status_code == 200, response.json
    return " ".join(
        " ".join(page.extract_text() for page in PdfReader(io.BytesIO(response.data)).pages).split()
    )


def test_a_report_is_of_her_file_and_its_workbook_holds_numbers(client):
    key = client.post(
        "/upload?name=towns.csv",
        data=panels.frame().to_csv(index=False),
        content_type="application/octet-stream",
    ).json["key"]
    local = {"panel.file": key, "panel.name": "towns.csv"}
    pdf, word, excel = (
        ask(client, "/report-file", "cointegration", k, local=local) for k in ("pdf", "docx", "xlsx")
    )
    for words in (
        "Panel data: towns.csv",
        "Standard error",
        "How the data were read",
        "beccaria cointegration towns.csv --",
    ):
        assert words in pdf_text(pdf)
        assert words in zipfile.ZipFile(io.BytesIO(word.data)).read("word/document.xml").decode()
    assert pdf.headers["Content-Disposition"].endswith("panel-data-towns-csv-report.pdf")
    rows = CalamineWorkbook.from_filelike(io.BytesIO(excel.data)).get_sheet_by_name("Summary").to_python()
    head = next(place for place, row in enumerate(rows) if "95% interval, low" in row)
    assert [type(cell) in (int, float) for cell in rows[head + 1][:5]] == [False, True, True, True, True]
    assert ask(client, "/chart-subject", "cointegration", local=local).json == {"subject": "Data: towns.csv."}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("page", "title", "table"),
    [("copula", "Private policing:", "Crime after"), ("trial", "Trials:", "Present value")],
)
def test_the_other_data_pages_have_a_report(client, page, title, table):
    text = pdf_text(ask(client, "/report-file", page, "pdf"))
    assert title in text
    assert table in text
    assert f"beccaria {page} example:" in text


@pytest.mark.parametrize(
    ("page", "kind", "said"), [("bill", "pdf", "no report"), ("trial", "exe", "pdf, docx or xlsx")]
)
def test_a_report_that_cannot_be_made_says_why(client, page, kind, said):
    response = ask(client, "/report-file", page, kind)
    assert (response.status_code, said in response.json["error"]) == (400, True)


@pytest.mark.parametrize("page", ["", "bill", "equilibrium"])
def test_an_image_is_told_its_place_and_bill(client, page):
    values = {"place": "OH", "time_served": "-25%", "bill_number": "HB 12"}
    subject = ask(client, "/chart-subject", page, values=values).json["subject"]
    assert subject.startswith("Place: Ohio. Bill: HB 12. ")
    assert "25%" in subject
