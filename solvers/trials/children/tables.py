"""The options of a forecast for children, and its two tables as checked arrays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from solvers.errors import InputError
from solvers.parameters import Seeded, parameter
from solvers.results import Array
from solvers.tables import column, labels, numbers, rejoined
from solvers.text import counted, exact, listed, quoted
from solvers.trials.children.links import Link
from solvers.trials.sample import arms

Codes = NDArray[np.intp]


class Mediation(Seeded):
    """The columns and options of `forecast_children`: the outcome, its mediators, the arm and the model."""

    outcome: str = parameter(
        ..., "Column of the adults' outcome", help="0 or 1, or an amount such as discounted lifetime dollars."
    )
    mediators: tuple[str, ...] = parameter(
        ..., "Columns of early behaviors", help="In both tables, such as having been arrested by 22."
    )
    treatment: str = parameter(
        ..., "Column of the parent's arm", help="In the children's table; 1 is treated."
    )
    treated: str = parameter(
        "",
        "Which arm is treated",
        help="Its name or code, such as Program or 2, if the arms are not 1 and 0.",
    )
    household: str = parameter(
        "",
        "Column of the household",
        help="In the children's table. If the adults' has it too, families are resampled together.",
    )
    link: Link = parameter("probit", "Model of a chance", help="lpm is the linear probability model.")
    value: float = parameter(
        1.0,
        "Value of the outcome",
        unit="$",
        low=-1e9,
        high=1e9,
        help="Already discounted, and negative for a harm. Leave it at 1 if the outcome is in dollars of benefit.",
    )
    child_age: str = parameter(
        "", "Column of the child's age when seen", help="Name it to predict every mediator at one age."
    )
    mediator_age: float = parameter(
        22.0, "Age at which the adults' mediators were measured", unit="years", low=0, high=120
    )
    draws: int = parameter(1000, "Bootstrap draws", low=50, high=20_000)
    age_covariates: tuple[str, ...] = parameter(
        (),
        "Columns that the adjustment for age allows for",
        help="In the children's table, such as sex and the parent's baseline traits.",
    )
    interactions: tuple[str, ...] = parameter(
        (), "Pairs of early behaviors that interact", help="Such as college*arrested, school*employed."
    )
    parent_age: str = parameter(
        "", "Column of the parent's age at the child's birth", help="The years of growth and discounting."
    )
    wage_growth: float = parameter(
        0.0,
        "Real growth of wages",
        unit="a year",
        low=-0.1,
        high=0.1,
        source="García and others, A3.7.3, use 0.0098",
        help="For an outcome that is income.",
    )
    discount_rate: float = parameter(
        0.0,
        "Discount rate between generations",
        unit="a year",
        low=0,
        high=0.2,
        help="Leave it at 0 if the value already allows for the child's later birth.",
    )

    def _check(self) -> None:
        for name in ("outcome", "treatment"):
            if not getattr(self, name):
                raise InputError(f"{self.specs()[name].label} is needed. Name one.", name)
        if not 1 <= len(self.mediators) <= 30:
            raise InputError("Name from 1 to 30 columns as mediators.", "mediators")
        if self.age_covariates and not self.child_age:
            raise InputError("These covariates adjust for age, so name the child's age too.", "child_age")
        if (self.wage_growth or self.discount_rate) and not self.parent_age:
            raise InputError(
                "Growth and discounting need the parent's age at the birth. Name it.", "parent_age"
            )
        _pairs(self)


def _pairs(options: Mediation) -> list[tuple[int, int]]:
    """Returns the two mediators of each interaction."""
    index = {name.casefold(): at for at, name in enumerate(options.mediators)}
    pairs = []
    for text in options.interactions:
        found = [index.get(part.strip().casefold(), -1) for part in text.split("*")]
        if len(found) != 2 or min(found) < 0:
            raise InputError(f"{quoted(text)} must be two of the mediators, joined by *.", "interactions")
        pairs.append((found[0], found[1]))
    return pairs


def _terms(mediators: Array, pairs: list[tuple[int, int]]) -> Array:
    return np.column_stack([mediators, *(mediators[:, a] * mediators[:, b] for a, b in pairs)])


@dataclass(frozen=True, kw_only=True, eq=False)
class Families:
    """The complete rows of the adults' and children's tables, as arrays.

    Households have one set of codes across both.
    """

    names: tuple[str, ...]
    y: Array
    binary: bool
    adult_x: Array  # a constant and the standardized mediators
    centre: Array
    spread: Array
    child_m: Array
    arm: Codes
    ages: Array | None  # a constant, the arm, decades from the target age and their square, covariates
    pairs: list[tuple[int, int]]  # of mediators that interact
    worth: Array  # of each child's dollar, after growth and discounting
    adult_home: Codes
    child_home: Codes
    strata: Codes  # each household's arm, or 2 if it has no child
    warnings: tuple[str, ...]

    @cached_property
    def at_target(self) -> tuple[Array, Codes]:
        """Returns the distinct rows of `ages` with every child at the target age, and which is each child's."""
        terms = np.array(self.ages)
        terms[:, 2:4] = 0
        return np.unique(terms, axis=0, return_inverse=True)

    def design(self, mediators: Array) -> Array:
        return np.column_stack(
            [np.ones(len(mediators)), (_terms(mediators, self.pairs) - self.centre) / self.spread]
        )


def read_families(adults: pd.DataFrame, children: pd.DataFrame, options: Mediation) -> Families:
    """Checks the adults' and the children's tables, and returns their complete rows as arrays."""
    options = options.replace(
        mediators=rejoined(adults, options.mediators),
        age_covariates=rejoined(children, options.age_covariates),
    )
    mediators = [(name, "mediators") for name in options.mediators]
    age = [(options.child_age, "child_age")] if options.child_age else []
    old, old_rows = _complete(adults, "adults'", [(options.outcome, "outcome"), *mediators])
    age += [(name, "age_covariates") for name in options.age_covariates]
    birth = [(options.parent_age, "parent_age")] if options.parent_age else []
    if options.treated or _has_unclear_arms(children, options.treatment):
        children = children.copy()
        children[column(children, options.treatment, "treatment")] = arms.read(
            children, options.treatment, options.treated
        )
    young, young_rows = _complete(
        children, "children's", [(options.treatment, "treatment"), *mediators, *birth, *age]
    )
    years = young[:, 1 + len(mediators)] if birth else np.zeros(len(young))
    if ((years < 0) | (years > 120)).any():
        raise InputError(f"Column {quoted(options.parent_age)} must be an age, from 0 to 120.", "parent_age")
    y, adult_m, child_m = old[:, 0], old[:, 1:], young[:, 1 : 1 + len(mediators)]
    if len(y) < len(mediators) + 3:
        raise InputError(f"There are too few complete adults: give {len(mediators) + 3} or more.", "outcome")
    for (name, option), values in zip([(options.outcome, "outcome"), *mediators], old.T, strict=True):
        if np.ptp(values) < 1e-12:
            raise InputError(f"Column {quoted(name)} is the same for every adult. Choose another.", option)
    if set(young[:, 0]) != {0, 1}:
        raise InputError(
            f"Column {quoted(options.treatment)} must be 1 for some children and 0 for the rest; it holds "
            f"{listed(map(exact, np.unique(young[:, 0])))}.",
            "treatment",
        )
    arm = young[:, 0].astype(np.intp)
    adult_home, child_home, strata = _households(
        adults, children, options.household, old_rows, young_rows, arm
    )
    pairs = _pairs(options)
    adult_m = _terms(adult_m, pairs)
    for name, values in zip(options.interactions, adult_m.T[len(mediators) :], strict=True):
        if np.ptp(values) < 1e-12:
            raise InputError(f"{quoted(name)} is the same for every adult. Leave it out.", "interactions")
    centre, spread = adult_m.mean(axis=0), adult_m.std(axis=0)
    return Families(
        names=(*options.mediators, *options.interactions),
        pairs=pairs,
        worth=((1 + options.wage_growth) / (1 + options.discount_rate)) ** years,
        y=y,
        binary=set(y) == {0, 1},
        adult_x=np.column_stack([np.ones(len(y)), (adult_m - centre) / spread]),
        centre=centre,
        spread=spread,
        child_m=child_m,
        arm=arm,
        ages=_ages(young[:, -len(age) :], arm, child_m, options.mediator_age) if age else None,
        adult_home=adult_home,
        child_home=child_home,
        strata=strata,
        warnings=tuple(
            f"Left out of the {whose} table for empty cells: {counted(len(frame) - len(rows), 'row')}."
            for whose, frame, rows in (("adults'", adults, old_rows), ("children's", children, young_rows))
            if len(rows) < len(frame)
        ),
    )


def _complete(frame: pd.DataFrame, whose: str, wanted: list[tuple[str, str]]) -> tuple[Array, Codes]:
    seen, columns = set(), []
    for name, option in wanted:
        try:
            header, values = column(frame, name, option), numbers(frame, name, option)
            if header in seen:
                raise InputError(f"Column {quoted(name)} is named twice. Name it once.")
            if (np.abs(values) > 1e15).any():
                raise InputError(f"Column {quoted(name)} has a number too large to be real. Correct it.")
            if np.isnan(values).all():
                raise InputError(f"Column {quoted(name)} is empty. Choose another.")
        except InputError as error:
            raise InputError(f"In the {whose} table: {error}", option) from None
        seen.add(header)
        columns.append(values)
    table = np.column_stack(columns)
    rows = np.flatnonzero(~np.isnan(table).any(axis=1))
    return table[rows], rows


def _households(
    adults: pd.DataFrame, children: pd.DataFrame, name: str, old: Codes, young: Codes, arm: Codes
) -> tuple[Codes, Codes, Codes]:
    homes = np.full(len(old) + len(young), "", dtype=object)
    if name:
        homes[len(old) :] = labels(children, name, "household")[young]
        try:
            header = column(adults, name)
        except InputError:
            pass  # the adults are then a separate sample
        else:
            homes[: len(old)] = labels(adults, header, "household")[old]
    codes, _ = pd.factorize(np.array([home or row for row, home in enumerate(homes)], dtype=object))
    adult_home, child_home = codes[: len(old)], codes[len(old) :]
    strata = np.full(codes.max() + 1, 2)
    strata[child_home] = arm
    if (mixed := strata[child_home] != arm).any():
        raise InputError(
            f"Household {quoted(homes[len(old) + mixed.argmax()])} has children in both arms. Correct the arm, "
            "or give each parent a household.",
            "household",
        )
    if min((strata == 0).sum(), (strata == 1).sum()) < 2:
        raise InputError("Each arm needs children from two households or more. Add some.", "treatment")
    return adult_home, child_home, strata


def _ages(columns: Array, arm: Codes, mediators: Array, target: float) -> Array:
    age, others = columns[:, 0], columns[:, 1:] - columns[:, 1:].mean(axis=0)
    if not np.isin(mediators, (0, 1)).all():
        raise InputError("Only mediators that are 0 or 1 can be adjusted for age. Recode them.", "mediators")
    if not age.min() <= target <= age.max():
        raise InputError(
            f"The children are aged {exact(age.min())} to {exact(age.max())}, which leaves out "
            f"{exact(target)}. Choose an age in that range.",
            "mediator_age",
        )
    decades = (age - target) / 10
    terms = np.column_stack([np.ones(len(age)), arm, decades, decades**2])
    if np.linalg.matrix_rank(terms, rtol=1e-9) < 4:
        raise InputError("The children's ages vary too little to adjust for. Leave this out.", "child_age")
    terms = np.column_stack([terms, others / np.maximum(others.std(axis=0), 1e-12)])
    if np.linalg.matrix_rank(terms, rtol=1e-9) < terms.shape[1]:
        raise InputError(
            "A covariate is constant, or follows from the others. Leave it out.", "age_covariates"
        )
    return terms


def _has_unclear_arms(children: pd.DataFrame, name: str) -> bool:
    try:
        return bool(arms.unclear(children, name))
    except InputError:  # reading the columns reports it, with the table's name
        return False
