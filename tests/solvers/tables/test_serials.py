import numpy as np
import pandas as pd

from solvers.numerals import numeral
from solvers.tables import read
from solvers.tables.cells import serials as module
from solvers.tables.cells.names import clean_labels
from solvers.tables.cells.serials import serials
from solvers.tables.cells.words import gap_of, status_of
from solvers.tables.dataset import Notes


def test_a_serial_number_is_nothing_that_a_closer_look_would_find():
    rng = np.random.default_rng(0)
    pieces = [
        "USD",
        "EUR",
        "CR",
        "e",
        "E",
        "-",
        "/",
        ":",
        "_",
        " ",
        ".",
        "*",
        "<",
        "na",
        "x",
        "1",
        "20",
        "007",
    ]
    texts = np.array(["".join(rng.choice(pieces, size)) for size in rng.integers(1, 6, 20_000)], object)
    marked = texts[serials(texts)].tolist()
    assert len(marked) > 500
    for text in set(marked):
        assert np.isnan(numeral(text)[:2]).all()
        assert not gap_of(text)
        assert not status_of(text)
        assert clean_labels([text], "id", Notes()) == [text]


def test_a_long_file_reads_the_same_without_the_shortcut(monkeypatch):
    ids = [f"2023-CR-{n:05}" for n in range(8000)]
    frame = pd.DataFrame({"case": ids, "other": [*ids[:-3], " A1*", "NA", "1e3"], "days": range(8000)})
    frame.loc[5000, "case"] = ""
    content = frame.to_csv(index=False).encode()
    quick = read(content)
    monkeypatch.setattr(module, "_MANY", 10**9)
    plain = read(content)
    pd.testing.assert_frame_equal(quick.frame, plain.frame)
    assert quick.to_dict() == plain.to_dict()
