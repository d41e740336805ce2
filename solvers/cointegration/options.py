"""What to analyze (`Specification`, `Grid`) and how (`Options`)."""

from typing import Literal

from solvers.errors import InputError
from solvers.parameters import Parameters, Seeded, parameter

MAX_SPECIFICATIONS = 500


class _Keys(Parameters):
    unit: str = parameter(
        ..., "Place column", help="Names the state, county or other unit. It may take several: region,place."
    )
    time: str = parameter(..., "Period column", help="Gives the year, quarter or month of each row.")


class Specification(_Keys):
    """The columns of one long-run relationship: the place, the period, the outcome and its regressors."""

    y: str = parameter(..., "Outcome column", help="What is to be explained, such as a crime rate.")
    x: tuple[str, ...] = parameter(
        ..., "Explanatory columns", help="What may move it in the long run, such as unemployment."
    )

    def _check(self) -> None:
        if not self.x:
            raise InputError("Name at least one explanatory column.", "x")


class Grid(_Keys):
    """The columns of a grid of specifications.

    Each crime is fitted with each inequality measure and each deterrence measure, and with all the controls.
    """

    crimes: tuple[str, ...] = parameter(..., "Crime columns", help="Each is the outcome in turn.")
    inequality: tuple[str, ...] = parameter((), "Inequality columns", help="Used one at a time.")
    deterrence: tuple[str, ...] = parameter(
        (), "Deterrence columns", help="Measures of policing or imprisonment, used one at a time."
    )
    controls: tuple[str, ...] = parameter((), "Control columns", help="Included in every specification.")

    def _check(self) -> None:
        if not self.crimes:
            raise InputError("Name at least one crime column.", "crimes")
        if not (self.inequality or self.deterrence or self.controls):
            raise InputError("Name at least one inequality, deterrence or control column.", "deterrence")
        size = len(self.crimes) * max(len(self.inequality), 1) * max(len(self.deterrence), 1)
        if size > MAX_SPECIFICATIONS:
            raise InputError(
                f"That makes {size:,} specifications; the most is {MAX_SPECIFICATIONS}. Name fewer columns.",
                "crimes",
            )


class Options(Seeded):
    """The options of the tests and the estimator: logarithms, lags, common factors and random draws."""

    estimator: Literal[
        "cs-dl", "cce-mg", "cce-pooled", "cup-fm", "fm", "fe", "twfe", "bkn-bc", "bkn-fm", "published"
    ] = parameter(
        "cs-dl",
        "Estimator",
        source="Chudik, Mohaddes, Pesaran and Raissi (2016); Pesaran (2006); Bai and Kao (2006); "
        "Bai, Kao and Ng (2009)",
        help="How the long-run slopes are estimated. “published” matches the paper's tables, but its answer "
        "depends on the unit of measurement.",
    )
    factors: int | None = parameter(
        None,
        "Common factors",
        symbol="r",
        low=0,
        high=6,
        help="How many shocks all places share. Left empty, it is chosen from the data for the tests, and "
        "is 1 for the estimators that count them: cup-fm, fm, bkn-bc, bkn-fm and published.",
        empty="auto",
    )
    criterion: Literal["bic3", "aic3", "icp1", "icp2", "icp3", "pcp1", "pcp2", "pcp3"] = parameter(
        "bic3",
        "Rule for counting factors",
        source="Bai and Ng (2002)",
        help="Chooses the number of common factors when you leave it empty.",
    )
    kmax: int = parameter(
        4, "Most factors to consider", low=1, high=6, help="The rule looks no further than this."
    )
    lags: int | None = parameter(
        None,
        "Lags in the unit-root tests",
        symbol="p",
        low=0,
        high=12,
        help="Left empty, the verdicts use lags chosen from the data. The paper's tables use 4.",
        empty="auto",
    )
    log: bool = parameter(
        True, "Take logarithms", help="Makes each slope an elasticity: the % change for a 1% change."
    )
    balance: bool = parameter(
        False,
        "Use the largest balanced panel",
        help="Leaves out places and periods with gaps or unusable values, keeping as much as possible.",
    )
    bootstrap: int = parameter(
        199,
        "Bootstrap draws for the cointegration test",
        symbol="B",
        low=0,
        high=9999,
        help="Corrects the test, which finds cointegration too often in short panels. 0 turns it off.",
    )
    dl_lags: int | None = parameter(
        None,
        "Lags in the CS-DL estimator",
        symbol="L",
        low=0,
        high=24,
        help="How many past changes of each series it allows for. Left empty, a sixth of the periods, up to 6.",
        empty="auto",
    )
    placebo: int = parameter(
        200,
        "Placebo shuffles",
        low=0,
        high=9999,
        help="Refits with crime shuffled among the places, where no link should be found. 0 turns it off.",
    )

    def _check(self) -> None:
        if 0 < self.bootstrap < 19:
            raise InputError(
                "With under 19 bootstrap draws the test can never reject at 5%. Use 19 or more, or 0 to turn "
                "the bootstrap off.",
                "bootstrap",
            )

    @property
    def slope_factors(self) -> int:
        return 1 if self.factors is None else self.factors
