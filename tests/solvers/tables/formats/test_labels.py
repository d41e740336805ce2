import numpy as np
import pytest

from solvers.tables import Reading
from solvers.tables.dataset import Notes
from solvers.tables.formats.labels import apply_labels

nan = np.nan


def labelled(name, labels, codes=None, /, **options):
    notes, cells = Notes(), np.array(list(labels) if codes is None else codes, float)
    return apply_labels([name], [cells], [labels], Reading(**options), notes)[0].tolist(), notes


def unremarked(name, labels, codes=None, /, **options):
    cells, notes = labelled(name, labels, codes, **options)
    assert not (notes.detected or notes.dropped or notes.warnings or notes.remedies)
    return cells


@pytest.mark.parametrize(
    ("name", "labels", "expected"),
    [
        ("z", {0: "Treated", 1: "Control"}, [1, 0]),
        ("z", {1: "1. Program group", 2: "2. Control group"}, [1, 0]),
        ("z", {1: "Kontrollgruppe", 2: "Behandlungsgruppe"}, [0, 1]),
        ("z", {0: "Traité", 1: "Non traité"}, [1, 0]),
        ("arm", {0: "Job training", 1: "Waiting list"}, [1, 0]),
        ("treated", {0: "Treated"}, [1, 0]),
        ("arrested", {1: "Yes", 2: "No"}, [1, 0]),
        ("arrested", {1: "Sí", 5: "No", 9: "No sabe / No contesta"}, [1, 0, nan]),
        ("alive", {0: "Alive", 1: "Dead"}, [1, 0]),
        ("died_by_2020", {1: "Deceased", 2: "Living"}, [1, 0]),
        ("female", {1: "Female", 2: "Male"}, [1, 0]),
    ],
)
def test_codes_that_contradict_their_labels_are_changed(name, labels, expected):
    codes = list(labels) if len(labels) > 1 else [0, 1]
    values, notes = labelled(name, labels, codes)
    np.testing.assert_array_equal(values, expected)
    assert all(name in warning and "--labels codes" in warning for warning in notes.warnings)
    assert notes.remedies[0].options == {"labels": "codes"}
    assert unremarked(name, labels, codes, labels="codes") == codes


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("treated", {0: "Control", 1: "Treated"}),
        ("arrested", {0: "No", 1: "Yes"}),
        ("died", {0: "Alive", 1: "Dead"}),
        ("unemployed", {0: "Employed", 1: "Unemployed"}),
        ("offer", {0: "Accepted", 1: "Refused"}),
        ("sex", {1: "Male", 2: "Female"}),
        ("offence", {1: "Missing person", 2: "Refused breath test", 3: "Gun control"}),
        ("plea", {1: "Yes", 2: "No", 3: "Partly"}),
    ],
)
def test_codes_that_agree_are_left_alone(name, labels):
    assert unremarked(name, labels) == list(labels)


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("status", {0: "Alive", 1: "Dead"}),
        ("control", {0: "Treated", 1: "Control"}),
        ("sentence", {1: "Treatment", 2: "Prison"}),
        ("work", {0: "Employed", 1: "Not employed"}),
        ("arm", {0: "Mentor", 1: "Leaflet"}),
    ],
)
def test_a_doubt_names_the_option(name, labels):
    values, notes = labelled(name, labels)
    assert values == list(labels) and "--labels labels" in notes.warnings[0]
    assert labelled(name, labels, labels="labels")[0] == list(labels.values())


@pytest.mark.parametrize("word", ["Refused", "Don’t know", "-9. Missing (not asked)", "N/A", "Keine Angabe"])
@pytest.mark.parametrize("option", ["auto", "labels"])
def test_labels_that_mean_missing(word, option):
    values, notes = labelled("pay", {-9: word, 0: "None"}, [0, 10, -9, 30, nan], labels=option)
    np.testing.assert_array_equal(values, [0, 10, nan, 30, nan])
    assert "-9 is" in notes.warnings[0]


def test_an_unknown_label_among_amounts():
    codes, labels = [10, 20, 30, 9999], {9999: "Ei tiedossa"}
    values, notes = labelled("pay", labels, codes)
    assert values == codes and notes.remedies[0].options == {"missing": "9999"}
    assert np.isnan(labelled("pay", labels, codes, missing=("ei tiedossa",))[0][-1])
    assert not labelled("trust", {1: "Not at all", 5: "Fully"}, [1, 2, 3, 4, 5])[1].warnings


def test_a_column_that_holds_one_of_its_two_answers():
    assert labelled("arrested", {1: "Yes", 2: "No"}, [2, 2])[0] == [0, 0]


def test_numbers_that_were_encoded_as_categories():
    assert labelled("year", {1: "2001", 2: "2005", 3: "2006"})[0] == ["2001", "2005", "2006"]
