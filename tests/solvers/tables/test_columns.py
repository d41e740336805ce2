import numpy as np
import pandas as pd
import pytest

from solvers.errors import InputError
from solvers.tables import column, labels, numbers, periods


def one(cells):
    return pd.DataFrame({"Crime rate": cells})


def test_headers_are_found_whatever_their_case_and_spacing():
    assert column(one([1]), " crime_RATE") == "Crime rate"
    with pytest.raises(InputError, match="Did you mean “Crime rate”") as caught:
        column(one([1]), "crim rate", "y")
    assert caught.value.field == "y"


def test_numbers_and_labels():
    np.testing.assert_array_equal(numbers(one(["1.5", "NA", None]), "crime rate"), [1.5, np.nan, np.nan])
    assert labels(one([1.0, None]), "crime rate").tolist() == ["1", ""]
    for cells in (["1", "many"], [1, np.inf]):
        with pytest.raises(InputError, match="row 2"):
            numbers(one(cells), "crime rate")


@pytest.mark.parametrize(
    ("cells", "first"),
    [
        ([1999, 2000, 2002], "1999"),
        (["1999/00", "2000/01", "2002/03"], "1999"),
        (pd.to_datetime(["1999-07-01", "2000-07-01", "2002-07-01"]), "1999"),
        (["1999Q4", "2000 Q1", "Q3 2000"], "1999Q4"),
        (["Dec 1999", "January 2000", "2000-03"], "1999-12"),
        (["01/12/1999", "01/01/2000", "01/03/2000"], "1999-12"),
        (["12/01/1999", "01/01/2000", "03/01/2000"], "1999-12"),
        ([199912, 200001, 200003], "1999-12"),
    ],
)
def test_periods(cells, first):
    found = periods(one(cells), "crime rate")
    assert np.diff(found.index).tolist() == [1, 2]
    assert found.label(found.index[0]) == first


@pytest.mark.parametrize("cells", [["1999", "soon"], [1999.5], ["2000-01-01", "2000-01-02"]])
def test_what_is_no_period(cells):
    with pytest.raises(InputError, match="cannot be the period"):
        periods(one(cells), "crime rate")
