"""The public docstrings are complete and true, docs/python.md follows them, and results print briefly."""

import dataclasses
import doctest
import inspect
import re
from collections.abc import Mapping

import numpy as np
import pandas as pd
import pytest

from beccaria import beds, equilibrium, policy
from scripts import python_reference
from scripts.python_reference import entries, members, modules, sections
from solvers.results import REPR_LINES, REPR_WIDTH, Result


def public(wanted):
    return [
        pytest.param(module, name, id=f"{module.__name__.removeprefix('beccaria.')}.{name}")
        for module in modules()
        for name in members(module, wanted)
    ]


each_function = pytest.mark.parametrize(("module", "name"), public(inspect.isfunction))
each_class = pytest.mark.parametrize(("module", "name"), public(inspect.isclass))
each_result = pytest.mark.parametrize(
    ("module", "name"), public(lambda thing: inspect.isclass(thing) and issubclass(thing, Result))
)


def run_examples(thing, name):
    examples = doctest.DocTestParser().get_doctest(thing.__doc__, {}, name, None, 0)
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(examples, out=report.append).failed, "".join(report)


def results_in(value):
    """Every result within a value, however deep."""
    if isinstance(value, Result):
        yield value
        value = vars(value)
    if isinstance(value, Mapping | tuple | list):
        for item in value.values() if isinstance(value, Mapping) else value:
            yield from results_in(item)


def test_the_python_reference_is_up_to_date():
    assert python_reference.PAGE.read_text(encoding="utf-8") == python_reference.reference(), (
        "Run python -m scripts.python_reference"
    )


@each_function
def test_a_function_describes_its_arguments_and_result(module, name):
    function = getattr(module, name)
    parts = sections(function)
    assert parts[""]
    assert {"Returns", "Examples"} <= parts.keys()
    assert parts.keys() <= {"", "Parameters", "Returns", "Raises", "Notes", "Examples"}, "The page omits it"
    arguments = entries(parts.get("Parameters", ""))
    named = [name.lstrip("*") for one in arguments for name in one.names]
    assert sorted(named) == sorted(inspect.signature(function).parameters)
    assert all(one.description for one in (*arguments, *entries(parts["Returns"])))
    assert not re.search(r"(from|import) (solvers|dashboard|tests)\b", parts["Examples"])


@each_function
def test_an_example_runs_and_its_results_print_briefly(module, name, monkeypatch, tmp_path):
    function, returned = getattr(module, name), []

    def recorded(*args, **kwargs):
        returned.append(function(*args, **kwargs))
        return returned[-1]

    monkeypatch.setattr(module, name, recorded)
    monkeypatch.chdir(tmp_path)
    run_examples(function, name)
    # An example of a call that takes long at any size is marked to be skipped.
    assert returned or "doctest: +SKIP" in function.__doc__, "The example never calls the function"
    assert not list(tmp_path.iterdir()), "The example leaves a file behind"
    for result in {type(one): one for one in results_in(returned)}.values():
        assert len(repr(result)) <= 500, repr(result)  # room for a score, which prints its headline
        if hasattr(result, "to_frame"):
            assert isinstance(result.to_frame(), pd.DataFrame)


@pytest.mark.parametrize("module", modules(), ids=lambda module: module.__name__)
def test_a_modules_own_examples_run(module):
    run_examples(module, module.__name__)


@each_class
def test_a_class_says_what_it_is(module, name):
    cls = getattr(module, name)
    assert cls.__doc__
    assert not cls.__doc__.startswith(f"{cls.__name__}(")  # what `dataclass` writes in place of none
    run_examples(cls, name)


@each_result
def test_a_result_lists_only_attributes_that_it_has(module, name):
    cls = getattr(module, name)
    listed = {name for one in entries(sections(cls).get("Attributes", "")) for name in one.names}
    assert listed <= {*dir(cls), *(field.name for field in dataclasses.fields(cls))}


@each_result
@pytest.mark.parametrize(
    "large",
    [np.zeros((90, 90)), tuple(range(900)), "word\n" * 900, -1e300 / 3],
    ids=lambda one: type(one).__name__,
)
def test_a_result_prints_briefly_whatever_it_holds(module, name, large):
    cls = getattr(module, name)
    if cls is policy.Score:
        assert repr(policy.score()) == "<Score: No bill yet: nothing changes in the 50 states.>"
        return
    result = object.__new__(cls)
    vars(result).update({field.name: large for field in dataclasses.fields(cls)})
    lines = repr(result).splitlines()
    assert lines[0].startswith(f"{cls.__name__}(")
    assert len(lines) <= REPR_LINES
    assert max(map(len, lines)) <= REPR_WIDTH


def test_a_repr_gives_single_figures_first_and_sizes_for_the_rest():
    @dataclasses.dataclass(frozen=True, kw_only=True, eq=False)
    class Fit(Result):
        draws: np.ndarray
        interval: tuple
        cost: float
        share: float
        working: float = dataclasses.field(repr=False)

    fit = Fit(draws=np.zeros((3, 4)), interval=(0.5, 2), cost=1234567.8, share=np.float64(1 / 3), working=1)
    assert repr(fit) == "Fit(cost=1_234_568, share=0.3333, draws=<array 3x4>, interval=(0.5, 2))"


def test_a_frame_holds_its_results_own_figures():
    projected = beds.project(beds.Caseload(admissions=100, months=24, new_months=36))
    assert projected.to_frame().loc[3, "cost"] == projected.years[2].cost
    path = equilibrium.path(police=24)
    assert path.to_frame()["loss_total"].tolist() == [one.loss.total for one in (path.baseline, *path.years)]
    grid = equilibrium.surface()
    row = grid.to_frame().loc[(grid.sentence[7], grid.police[300])]
    assert (row["crimes"], row["loss_srs"]) == (grid.crimes[7, 300], grid.loss("srs")[7, 300])
