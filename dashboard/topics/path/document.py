"""The path's costs as formulas on its beds and unit costs. The stored values are the model's, not worked out here."""

from collections.abc import Sequence

import numpy as np

from dashboard.documents.ledger import Account, Column, Input, Ledger
from dashboard.scenario import Scenario
from dashboard.topics.path.words.tables import ENDS
from solvers.budget import Accounts
from solvers.equilibrium import Model, Path, Sentencing
from solvers.prices import Basis

# `Accounts.bed_cost`: beds up to the closure count at the marginal share, and the rest in full.
_PRISONS = "{bed}*(BEDS-(1-{marginal})*MAX(-{closure},MIN({closure},BEDS)))"
_NOTE = (
    "Changes from present law; a minus is a saving. Costs follow the shaded cells, but beds, cases and the other "
    "sheets stay as they were made."
)


def ledger(scenario: Scenario, path: Path) -> Ledger:
    model, levers, accounts = scenario.get(Model), scenario.get(Sentencing), path.accounts
    today, supervision = path.baseline, levers.supervision(model)
    follows = levers.supervision_cost is None and model.prison_cost > 0
    inputs = [
        *_inputs(accounts, model.prison_cost, accounts.closure_beds(today.prisoners)),
        Input(
            "supervision",
            "Supervision, a diverted case",
            supervision,
            hint="A share of the cost of a bed, until you type over it." if follows else "",
            formula=f"{{bed}}*{supervision / model.prison_cost:.12g}" if follows else "",
        ),
        Input("fine", "Fine, a diverted case", levers.fine, hint="Changes revenue here, but not deterrence."),
    ]
    ends = {"unnoticed": ENDS["unnoticed"], "noticed": "Everyone changes behaviour"}
    if {"notice_police", "notice_sentence"} & scenario.changes.keys():
        ends["years"] = "Your setting"
    note = f"{_NOTE} These are central figures, without the draws that widen the ranges."
    cases = [Account(label, _year_columns(path, end)) for end, label in ends.items()]
    return _ledger(path.basis, accounts, note, inputs, cases)


def _year_columns(path: Path, end: str) -> list[Column]:
    years, today = getattr(path, end), path.baseline

    def cash(part: str, label: str, formula: str = "") -> Column:
        values = [getattr(year.budget, part) - getattr(today.budget, part) for year in years]
        return _money(path.accounts, f"{end}_{part}", label, values, formula.replace("END", end))

    return [
        _counted(
            f"{end}_beds", "Average beds", [y.average_prisoners - today.average_prisoners for y in years]
        ),
        _counted(f"{end}_cases", "Diverted cases", [year.diverted for year in years]),
        cash("police", "Police"),
        cash("prison", "Prisons", _prisons(end)),
        cash("supervision", "Supervision", "{supervision}*{END_cases}"),
        cash("fines", "Fines", "-{fine}*{END_cases}"),
        cash("total", "Total cash", "SUM({END_police}:{END_fines})"),
    ]


def _ledger(basis: Basis, accounts: Accounts, note: str, inputs: list[Input], cases: list[Account]) -> Ledger:
    """The last column of each case is its total, and these come first, side by side."""
    totals = [
        _money(accounts, f"all_{last.key}", case.title, last.values, f"{{{last.key}}}")
        for case in cases
        for last in case.columns[-1:]
    ]
    waits = range(accounts.years)
    factors = accounts.present_value(np.eye(accounts.years)).tolist()
    discounting = [
        Column("wait", "Years from the start", waits, "plain"),
        Column("factor", "Discount factor", factors, "fine", "1/(1+{rate})^{wait}"),
    ]
    return Ledger(
        "Costs, year by year",
        f"{basis.note} {note}",
        inputs,
        accounts.labels(),
        [Account("Change in total cash", [*totals, *discounting]), *cases],
        [column.key for column in totals],
        f"Change in cash, {basis.prices}",
        "Total, with money at present value",
    )


def _inputs(accounts: Accounts, cost: float, closure: float) -> list[Input]:
    return [
        Input("bed", "Cost of a bed, a year", cost, hint="The average, with staff and buildings."),
        Input("marginal", "Marginal share of that cost", accounts.marginal_bed_share, "share"),
        Input(
            "closure", "Beds that open or close a prison", closure, hint="Beds beyond these count in full."
        ),
        Input("rate", "Discount rate", accounts.discount_rate, "share", "The first year is not discounted."),
    ]


def _prisons(key: str) -> str:
    return _PRISONS.replace("BEDS", f"{{{key}_beds}}")


def _counted(key: str, label: str, values: Sequence[float]) -> Column:
    return Column(key, label, values, "tenths", total=(f"SUM({{{key}_all}})", sum(values)))


def _money(accounts: Accounts, key: str, label: str, values: Sequence[float], formula: str) -> Column:
    worth = f"SUMPRODUCT({{{key}_all}},{{factor_all}})", float(accounts.present_value(values))
    return Column(key, label, values, formula=formula, total=worth)
