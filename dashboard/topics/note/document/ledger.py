"""A score's spending as spreadsheet formulas on its head counts and rates.

Stored values come from the score.
"""

from collections.abc import Sequence

from dashboard.documents.ledger import Account, Column, Digits, Input, Ledger
from dashboard.topics.score.words import SETTING_LABELS
from solvers.bills import ProvisionScore, Score, ScoreYear
from solvers.bills.words.finding import prices_words

_PAYERS = {"state": "State", "local": "Local"}
# Beds up to the closure count at the marginal share, and the rest in full. Every provision gets the mean.
_MARGINAL = (
    "{prison_rate}*IF({all_prison}=0,{marginal},"
    "({all_prison}-(1-{marginal})*MAX(-{closure},MIN({closure},{all_prison})))/{all_prison})"
)


def ledger(score: Score) -> Ledger:
    """Returns the ledger of head counts and each payer's spending, for the bill and each provision."""
    keys = [f"part{number}" for number in range(len(score.provisions))]

    def added(column: str, parts: Sequence[str] = keys) -> str:
        return "+".join(f"{{{key}_{column}}}" for key in parts) or "0"

    whole = [
        _cash(f"all_{payer}", label, score.years, payer, added(payer)) for payer, label in _PAYERS.items()
    ]
    whole.append(_cash("all_total", "State and local", score.years, "total", "{all_state}+{all_local}"))
    for setting in score.settings:
        parts = [key for key, one in zip(keys, score.provisions, strict=True) if setting in _settings(one)]
        whole.append(_heads(f"all_{setting}", setting, score.years, added(setting, parts)))
    inputs = [
        Input(
            f"{setting}_rate", f"{setting.capitalize()}: a year for one person", rate.amount, hint=rate.source
        )
        for setting, rate in score.rates.items()
    ]
    if _is_marginal(score):
        inputs += _marginal_inputs(score)
        whole.append(Column("bed_rate", "Rate for a prison bed", _bed_rates(score), formula=_MARGINAL))
    return Ledger(
        "Costs, year by year",
        f"For {score.basis.place} ({prices_words(score)}), undiscounted. Each figure is the bill less present law, so "
        "a minus is a saving. Change a shaded rate, or any heads, and the cash follows.",
        inputs,
        [year.label for year in score.years],
        [
            Account("The whole bill", whole),
            *map(lambda key, one: _account(key, one, score), keys, score.provisions),
        ],
        ["all_state", "all_local"],
        f"Change in spending, {prices_words(score)}",
    )


def _account(key: str, one: ProvisionScore, score: Score) -> Account:
    settings = _settings(one)
    columns = [_heads(f"{key}_{setting}", setting, one.years) for setting in settings]
    for payer, label in _PAYERS.items():
        paid = [setting for setting in settings if getattr(score.office, f"{setting}_payer") == payer]
        rates = {setting: f"{setting}_rate" for setting in paid}
        rates |= {"prison": "bed_rate"} if "prison" in paid and _is_marginal(score) else {}
        formula = "+".join(f"{{{key}_{setting}}}*{{{rate}}}" for setting, rate in rates.items())
        columns.append(_cash(f"{key}_{payer}", label, one.years, payer, formula))
    return Account(f"{score.provisions.index(one) + 1}. {one.words}", columns)


def _settings(one: ProvisionScore) -> list[str]:
    return [setting for setting in SETTING_LABELS if any(year.average[setting] for year in one.years)]


def _is_marginal(score: Score) -> bool:
    return score.costing == "marginal" and "prison" in score.settings


def _marginal_inputs(score: Score) -> list[Input]:
    closure = score.office.closure_threshold * score.place.all_prisoners
    return [
        Input("marginal", "Marginal share of the prison rate", score.office.marginal_bed_share, "share"),
        Input(
            "closure", "Beds that open or close a prison", closure, hint="Beds beyond these count in full."
        ),
    ]


def _bed_rates(score: Score) -> list[float]:
    office, rate = score.office, score.rates["prison"].amount
    closure = office.closure_threshold * score.place.all_prisoners
    return [
        rate * (float(office.beds_at_full_cost(beds, closure)) / beds if beds else office.marginal_bed_share)
        for beds in (year.average.prison for year in score.years)
    ]


def _heads(key: str, setting: str, years: Sequence[ScoreYear], formula: str = "") -> Column:
    values = [year.average[setting] for year in years]
    digits: Digits = "tenths" if max(map(abs, values)) >= 1 else "fine"
    return Column(key, SETTING_LABELS[setting], values, digits, formula)


def _cash(key: str, label: str, years: Sequence[ScoreYear], payer: str, formula: str) -> Column:
    values = [getattr(year.cash, payer) for year in years]
    # Each year is rounded before it is added, as in the note's table.
    total = f"SUMPRODUCT(ROUND({{{key}_all}},0))", float(sum(map(round, values)))
    return Column(key, label, values, formula=formula, total=total)
