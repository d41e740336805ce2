import datetime
import io
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pyreadstat
import pytest

from solvers.errors import InputError
from solvers.tables import Reading, read
from solvers.tables.formats.variables import kind_of, widened

PANEL = pd.DataFrame(
    {"place": ["Köln", "Köln", "Åre", "Åre"], "year": [2001, 2002] * 2, "crime": [0.1, 2.5, np.nan, 4.75]}
)


@pytest.mark.parametrize("packing", [{}, {"compress": True}])
def test_spss(tmp_path, packing):
    frame = PANEL.assign(
        place=[1, 1, 2, 2],
        pay=[5, -9, 998, 7],
        arm=[1, 1, 2, 2],
        seen=[datetime.date(1999, 12, 31)] * 3 + [None],
        quarter=[(datetime.date(2001, 4, 1) - datetime.date(1582, 10, 14)).days * 86400.0] * 4,
        note=["a", "b", "zz", "a"],
    )
    pyreadstat.write_sav(
        frame,
        path := tmp_path / "table.csv",
        variable_value_labels={"place": {1: "Köln", 2: "Åre"}, "arm": {1: "Treated", 2: "Control"}},
        missing_ranges={"pay": [-9, {"lo": 990, "hi": 999}], "note": ["zz"]},
        variable_format={"quarter": "QYR8"},
        **packing,
    )
    data = read(path)
    pd.testing.assert_frame_equal(data.frame[list(PANEL)], PANEL)
    np.testing.assert_array_equal(data.frame["pay"], [5, np.nan, np.nan, 7])
    assert data.frame["arm"].tolist() == [1, 1, 0, 0]
    assert data.frame["seen"].dropna().tolist() == ["1999-12-31"] * 3
    assert data.frame["quarter"][0] in ("2001-04-01", "2001Q2")
    assert "3 cells" in data.dropped[0] and "“pay” and “note”" in data.dropped[0]


def test_stata_labels_follow_their_variable():
    frame = PANEL.assign(crime=PANEL["crime"].astype("float32"), offer=[0, 0, 1, 1])
    labels = {"offer": {0: "Treatment", 1: "Control"}}
    frame.to_stata(file := io.BytesIO(), write_index=False, version=118, value_labels=labels)
    # A set of labels need not have its variable's name.
    before, _, after = file.getvalue().partition(b"</varnames>")
    data = read(before + b"</varnames>" + after.replace(b"offer", b"armlb"))
    pd.testing.assert_frame_equal(data.frame, PANEL.assign(offer=[1, 1, 0, 0]), check_exact=True)


@pytest.mark.parametrize(
    "frame",
    [
        PANEL.astype({"place": "category", "crime": "float32"}).set_index(["place", "year"]),
        PANEL.set_axis([9, 4, 7, 1]).assign(year=pd.PeriodIndex(PANEL["year"].astype(str), freq="Y")),
        PANEL.assign(
            year=pd.to_datetime(PANEL["year"].astype(str)).dt.tz_localize("Europe/Berlin"),
            crime=[Decimal("0.10"), Decimal("2.50"), None, Decimal("4.75")],
        ),
    ],
)
def test_parquet(frame):
    data = read(frame.to_parquet(row_group_size=3))
    pd.testing.assert_frame_equal(data.frame, PANEL, check_exact=True)


def test_parquet_index_of_years_and_quarters():
    frame = pd.DataFrame({"q": pd.period_range("1969Q4", periods=3, freq="Q")}, pd.RangeIndex(5, 8, name="n"))
    assert read(frame.to_parquet()).frame.to_dict("list") == {
        "n": [5, 6, 7],
        "q": ["1969Q4", "1970Q1", "1970Q2"],
    }


def test_parquet_from_other_writers():
    table = pa.table(
        {
            "name": ["ab", "ac", None],
            "id": [2**60 + 1, 2**60 + 2, 2**60 + 3],
            "tags": [[1], [], [2]],
            "flag": [True, None, False],
            "shape": [b"\xff", b"\xfe", b""],
            "day": [datetime.date(2001, 1, day) for day in (1, 2, 3)],
        }
    )
    pq.write_table(
        table, file := io.BytesIO(), use_dictionary=False, column_encoding={"name": "DELTA_BYTE_ARRAY"}
    )
    data = read(file.getvalue())
    assert data.frame["name"].tolist()[:2] == ["ab", "ac"] and data.frame["id"].nunique() == 3
    np.testing.assert_array_equal(data.frame["flag"], [1, np.nan, 0])
    assert data.frame["day"][2] == "2001-01-03" and "“tags” and “shape”" in data.dropped[0]
    with pytest.raises(InputError, match="Parquet file is damaged"):
        read(file.getvalue()[:-20])


def test_text_that_starts_like_a_signature_is_text():
    assert kind_of(b"PAR1,PAR2\n1,2\n") is kind_of(b"$FL2,x\n" + b"1,2\n" * 50) is None


def test_single_precision_agrees_with_its_shortest_text():
    rng = np.random.default_rng(0)
    values = rng.normal(size=20_000) * 10.0 ** rng.integers(-12, 15, 20_000)
    single = np.r_[values, values.round(2), 0, np.nan, np.inf, 2**24].astype(np.float32)
    np.testing.assert_array_equal(widened(single), single.astype(str).astype(float))


@pytest.mark.parametrize("version", [114, 117, 118, 119])
def test_stata_half_years_are_no_quarters(version):
    halves = pd.to_datetime(["2001-01-01", "2001-07-01", "2002-01-01", "2002-07-01"] * 2)
    frame = pd.DataFrame({"place": [1] * 4 + [2] * 4, "period": halves, "crime": range(8)})
    labels = {"place": {1: "Köln", 2: "Åre"}}
    options = {"convert_dates": {"period": "th"}, "value_labels": labels, "write_index": False}
    frame.to_stata(file := io.BytesIO(), version=version, **options)
    found = read(file.getvalue()).frame
    assert found.period.tolist() == ["2001H1", "2001H2", "2002H1", "2002H2"] * 2
    assert found.place.unique().tolist() == ["Köln", "Åre"]


def test_stata_labels_whose_set_has_an_accented_name_and_bad_bytes():
    frame = pd.DataFrame({"país": [1, 1, 2, 2], "year": [2001, 2002] * 2, "crime": [3, 5, 7, 9]})
    labels = {"país": {1: "Chile", 2: "Peru"}}
    frame.to_stata(file := io.BytesIO(), version=118, value_labels=labels, write_index=False)
    data = file.getvalue().replace(b"Peru", b"Per\xfa")
    assert read(data, reading=Reading(labels="labels")).frame["país"].unique().tolist() == ["Chile", "Perú"]
