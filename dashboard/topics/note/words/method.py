"""What a note rests on: its assumptions, method, sources and limits."""

from collections.abc import Iterable

from dashboard.scenario import SPECS, Scenario
from dashboard.scenario.words import changed
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.equilibrium.parameters import of_place
from dashboard.topics.equilibrium.words import METRICS
from dashboard.topics.note.results import CASELOAD
from dashboard.topics.note.words.bill import share
from dashboard.topics.path.results import LEVERS, Score
from dashboard.topics.path.words import finding
from solvers.beds import Beds
from solvers.budget import Accounts
from solvers.equilibrium import Model, Ranges, Sentencing
from solvers.equilibrium.calibration.place import SHEET, Entry, sheet
from solvers.prices import Basis
from solvers.text import count, listing, lower_first

_MOST_CHANGES = 6
_TOLD = {
    *(*LEVERS, *CASELOAD, *Accounts.specs()),
    *("place", "vintage", "place_name", "currency", "price_year", "draws", "metric", "prison_cost"),
}
_FIGURES = {
    "baseline_police": "police spending",
    "crimes": "crimes",
    "prisoners": "prisoners",
    "baseline_time_served": "time served",
    "baseline_sentence": "sentence length",
    "prison_cost": "the cost of a bed",
    "income": "income",
    "loot": "property taken",
    "victim_harm": "harm to victims",
    "all_prisoners": "prisoners for all offences",
}
_KINDS = {
    "yours": "Given by the author, and not checked",
    "measured": "Measured in the place",
    "estimated": "Estimated from the place's own published figures",
    "national share": "Estimated with national ratios, not counted locally",
    "national figure": "The US figure, not a local one",
    "derived": "Scaled from US figures",
}
_URBAN = "Urban Institute, Prison Population Forecaster"


def of_path(scenario: Scenario, score: Score) -> dict[str, list[str]]:
    path, model = score.path, scenario.get(Model)
    fit, today = equilibrium.place(scenario), path.baseline
    figures = {name: one for name, one in (fit.figures if fit else {}).items() if name in _FIGURES}
    # One of the two measures of a sentence only restates the other.
    figures = {
        name: one
        for name, one in figures.items()
        if one.kind != "derived" or name not in ("baseline_time_served", "baseline_sentence")
    }
    assumptions = [
        f"Without the bill, every year is the same: {count(today.crimes)} property crimes and robberies, reported "
        f"or not, and {count(today.prisoners)} people in prison for them. Police spending is only the part that "
        "goes on these crimes.",
        _bed(path.accounts, model.prison_cost, path.accounts.closure_beds(today.prisoners), path.basis),
        *_diversion(scenario, score),
        *_changes(scenario, SHEET if fit else ()),
    ]
    method = [
        "A model of people choosing between work and crime over their lives is fitted to the baseline, and run a "
        "year at a time. Prison keeps people from crime, deters them, and wears down their skills.",
        "How far people respond to a new law is not known, so it is run with nobody changing behaviour and with "
        f"everyone doing so.{_notice(scenario)}{_draws(scenario, score)}",
        f"The cost to society is not cash. It takes prisons at their full cost, and counts "
        f"{lower_first(METRICS[path.metric][1])}",
    ]
    police = bool(finding.violent_crime(score))
    sources = [
        "Model: Ferraz and Soares (2018), “Socially Optimal Crime and Punishment”; the path by year is Beccaria's "
        f"extension. Marginal cost of a bed: {_margin_source(scenario)}."
        + " Violent crime: Chalfin and McCrary, “Are U.S. Cities Underpoliced?”"
        * police,
        *(_origins(figures) if fit else [_unfitted(model)]),
        *_vintage(scenario),
    ]
    limits = [
        "Behaviour is fitted to the United States in 2004, and may differ in another place or time. The ranges are "
        "assumed, not estimated: they are not confidence intervals, and do not cover the model being wrong.",
        "Drug crime, violence other than robbery, courts, jails, parole and the cost of starting up are left out. "
        "Police and prisons are often paid for by different governments, so total cash may be no single budget.",
    ]
    return {"Assumptions": assumptions, "Method": method, "Sources": sources, "Limits": limits}


def of_beds(scenario: Scenario, found: Beds) -> dict[str, list[str]]:
    cases, used = found.caseload, ("prison_cost", "all_prisoners")
    known = sheet(**of_place(scenario.changes)) if scenario["place"] else {}
    known |= {name: Entry(value=None, kind="yours") for name in used if name in scenario.changes}
    figures = {name: known.get(name, Entry(value=None, kind="derived")) for name in used}
    return {
        "Assumptions": [
            f"Without the bill, {count(cases.admissions or 0)} people are admitted each year, and serve "
            f"{cases.months:g} months on average. Both figures are the author's. The standard deviation of "
            f"stays is {share(cases.stay_spread)} of their mean.",
            _bed(found.accounts, found.prison_cost, found.closure_beds, found.basis),
            *_changes(scenario, SHEET),
        ],
        "Method": [
            "Each year's admissions are followed until they leave, under present law and under the bill, and the "
            "difference is the change in beds. Cash follows its exact average over each year."
        ],
        "Sources": [
            f"Marginal cost of a bed: {_margin_source(scenario)}.",
            *_origins(figures),
            *_vintage(scenario),
        ],
        "Limits": [
            found.note,
            "The effect on crime, and so on the cost to society, is unclear: a count of beds says nothing of what "
            "people do outside prison. Police, courts, jails and supervision are left out.",
        ],
    }


def _bed(accounts: Accounts, cost: float, closure: float, basis: Basis) -> str:
    return (
        f"A bed costs {basis.money(cost)} a year on average, but an empty one saves food and medicine, not staff or "
        f"buildings. So the first {count(closure)} beds gained or lost ({share(accounts.closure_threshold)} of all "
        f"prisoners) count at {basis.money(accounts.marginal_bed_share * cost)} each "
        f"({share(accounts.marginal_bed_share)} of the average), and any more at the full cost, as prisons "
        "open or close."
    )


def _margin_source(scenario: Scenario) -> str:
    own = {"marginal_bed_share", "closure_threshold"} & scenario.changes.keys()
    return f"the author's change to the rule in {_URBAN}" if own else _URBAN


def _diversion(scenario: Scenario, score: Score) -> list[str]:
    path = score.path
    if not any(year.diverted for year in path.years):
        return []

    def worth(part: str) -> str:
        flows = [[abs(getattr(year.budget, part)) for year in end] for end in (path.noticed, path.unnoticed)]
        low, high = sorted(path.accounts.present_value(flows))
        return finding.between(low, high, lambda value: path.basis.money(value, digits=2))

    each = path.basis.money(scenario.get(Sentencing).supervision(scenario.get(Model)))
    text = f"Supervision is assumed to cost {each} a case, or {worth('supervision')} at present value."
    fines = (
        f" Fines bring in {worth('fines')} if all are paid in full, as is assumed; unpaid fines would "
        "raise the cost."
    )
    return [text + fines * bool(scenario["fine"])]


def _notice(scenario: Scenario) -> str:
    if not {"notice_police", "notice_sentence"} & scenario.changes.keys():
        return ""
    return (
        f" The author's own setting is also in every range: {share(scenario['notice_police'])} notice of arrests "
        f"and {share(scenario['notice_sentence'])} of sentences."
    )


def _draws(scenario: Scenario, score: Score) -> str:
    if not score.spread:
        return ""
    low, high = scenario.get(Ranges).range_prison_cost
    return (
        f" Each is repeated for {score.spread.draws:,} draws of the uncertain assumptions, with a bed at "
        f"{share(low)} to {share(high)} of its cost. A direction is given "
        "only if nine draws in ten agree at both ends."
    )


def _changes(scenario: Scenario, told: Iterable[str]) -> list[str]:
    """Whatever the author changed that no other sentence gives."""
    known = {*_TOLD, *told}
    rows = zip(scenario.changes, changed(scenario).rows, strict=True)
    items = [
        f"{lower_first(SPECS[name].label)} {value} (otherwise {usual})"
        for name, (_, value, usual) in rows
        if name not in known
    ]
    more = f"; and {len(items) - _MOST_CHANGES} more, all in the link" * (len(items) > _MOST_CHANGES)
    return [f"Also set by the author: {'; '.join(items[:_MOST_CHANGES])}{more}."] if items else []


def _vintage(scenario: Scenario) -> list[str]:
    return [f"The place's figures are of vintage {scenario['vintage']}."] if scenario["place"] else []


def _origins(figures: dict[str, Entry]) -> list[str]:
    """Which figures are the place's own, and which are borrowed."""
    groups = []
    for kind, words in _KINDS.items():
        named = [
            _FIGURES[name] + (f" ({one.year})" if one.year else "")
            for name, one in figures.items()
            if one.kind == kind
        ]
        groups += [f"{words}: {listing(named)}."] if named else []
    cited = (one.source.partition("Source: ")[2].rstrip(".") for one in figures.values())
    sources = dict.fromkeys(part for text in cited for part in text.split("; ") if part)
    data = [f"Data: {'; '.join(sources)}. Sums are raised by US consumer prices."] if sources else []
    return [" ".join(groups), *data]


def _unfitted(model: Model) -> str:
    return "The baseline is that paper's fit to the United States in 2004" + (
        ", with the author's changes." if model.changes() else "."
    )
