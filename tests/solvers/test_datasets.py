import numpy as np
import pandas as pd
import pytest

from solvers.datasets import EXAMPLES, load
from solvers.errors import InputError

CRIMES = ["property", "violent", "robbery", "burglary", "larceny", "auto_theft"]


@pytest.mark.parametrize(
    ("name", "last", "extra"), [("states", 2010, []), ("states-police", 1993, ["police"])]
)
def test_balanced_and_positive(name, last, extra):
    data = load(name)
    assert list(data.columns) == ["state", "year", *CRIMES, "unemployment", "prisoners", *extra]
    frame = data.frame.set_index([data.unit, data.period])
    assert frame.index.is_unique and len(frame) == 49 * (last - 1979)
    assert (frame > 0).all(axis=None)
    assert str(last) in EXAMPLES[name].title and "FBI" in EXAMPLES[name].credit
    # The parts add up to rounding, except where the source's own counts are 500 out.
    gap = (frame[CRIMES[3:]].sum(axis=1) - frame["property"]).abs()
    assert set(gap.index[gap > 0.001 * frame["property"]]) <= {("Ohio", 1997)}


def test_the_prisoner_splice_leaves_no_jump():
    growth = np.log(load("states").frame.pivot(index="year", columns="state", values="prisoners")).diff()
    neighbours = growth.loc[[1996, 1997, 1998, 2000, 2001, 2002]]
    assert growth.loc[1999].between(neighbours.min(), neighbours.max()).all()


def test_unknown_example():
    with pytest.raises(InputError, match="states-police"):
        load("nowhere")


@pytest.mark.parametrize("name", ["states", "states-police"])
def test_agrees_with_a_separately_built_panel(reference_data, name):
    ours = load(name).frame.set_index(["state", "year"])
    theirs = (
        pd.read_csv(reference_data / "us_states_1978_2013.csv").set_index(["state", "year"]).loc[ours.index]
    )
    gap = (ours[CRIMES] / theirs[CRIMES] - 1).abs()
    assert (gap < 0.005).mean().min() > 0.99
    assert gap.max(axis=None) < 0.2
    # Unemployment rates are revised for years afterwards.
    assert (ours["unemployment"] - theirs["unemployment"]).abs().median() < 0.2
    assert ours["unemployment"].corr(theirs["unemployment"]) > 0.99
