"""Page two's tables, from which a reader with a calculator can check the bill at full effect, and one year."""

from dashboard.content import Table
from dashboard.topics.note.words.front import PAYERS
from dashboard.topics.score.words import SETTING_LABELS, dollars, heads_writer
from solvers.bills import SETTINGS, ProvisionScore, Score, ScoreYear
from solvers.bills.words.finding import peak_year, year_words
from solvers.places import Rate
from solvers.text import exact, number, symbol

OFFICE, ESTIMATE = "Office's figure", "Estimate"
_AT_FULL_EFFECT = (
    "People at full effect = cases × (months under the bill − months now) ÷ 12. Until then the change is smaller, "
    "since it shows only once the shorter of the two stays has been served. The cases are only those whose stay "
    "changes, as earlier provisions leave them."
)


def cases(score: Score) -> Table | None:
    """Returns the table of each provision's cases and stays, or None if no provision acts on cases."""
    rows = [
        row
        for position, one in enumerate(score.provisions, 1)
        if one.working
        for row in _rows(position, one, score)
    ]
    if not rows:
        return None
    columns = [
        "Provision",
        "Setting",
        "Cases a year",
        "Months now",
        "Months under the bill",
        "People at full effect",
        "Cases and stays",
    ]
    notes = [
        _AT_FULL_EFFECT * any(one.working and one.provision.for_new for one in score.provisions),
        "Terms, shares and dates are the office's reading of the bill.",
        *(
            f"Provision {position} also reaches {_size(one.working.people_inside)} people already serving."
            if one.provision.for_new
            else f"Provision {position} reaches {_size(one.working.people_inside)} people already serving, once."
            for position, one in enumerate(score.provisions, 1)
            if one.working and one.working.people_inside
        ),
    ]
    return Table(columns, rows, "Cases and stays", " ".join(notes), None, (1, 6))


def _rows(position: int, scored: ProvisionScore, score: Score) -> list[list[str]]:
    """Returns a row for each setting in which the provision changes a stay."""
    one, working, full = scored.provision, scored.working, scored.full_effect.heads
    assert working
    stays = {name: [0.0, 0.0] for name in (one.setting, one.to) if name in SETTINGS}
    stays[one.setting][0] = working.months_before
    if one.to != "none":
        stays[one.to or one.setting][1] = working.months_after
    if full.parole and "parole" not in stays:
        months = 12 * full.parole / working.cases
        stays["parole"] = [max(-months, 0), max(months, 0)]
    own = (not scored.bed_years and one.has_own_cases) or all(
        score.place.offenses[name].own for name in scored.bed_years
    )
    source = (
        OFFICE if own and (one.has_own_cases or scored.bed_years) else f"{ESTIMATE} for {score.place.year}"
    )
    return [
        [
            str(position),
            name.capitalize(),
            _size(working.cases) if one.for_new else "none",
            *(_months(months) for months in pair),
            heads_writer([full[name]])(full[name]),
            source,
        ]
        for name, pair in stays.items()
    ]


def _size(count: float) -> str:
    return exact(round(count, 0 if count >= 1000 else 1 if count >= 100 else 2))


def _months(months: float) -> str:
    return exact(round(months, 2))


def checked_year(score: Score) -> ScoreYear:
    """Returns the year to work through: that of the finding, or else the one with the most cash."""
    if score.settings:
        return peak_year(score, score.settings[0])
    return max(score.years, key=lambda year: abs(year.cash.state) + abs(year.cash.local))


def one_year(score: Score) -> Table | None:
    """Returns the table of one year's cash, line by line, or None if nothing is spent or saved in it."""
    year, rows = checked_year(score), []
    for name in score.settings:
        if heads := year.average[name]:
            rate, source = _rate(name, heads, score)
            payer = getattr(score.office, f"{name}_payer")
            cash = [dollars(heads * rate, score) if payer == column else "" for column in PAYERS]
            written = symbol(score.basis.currency) + number(rate, 0 if rate == round(rate) else 2)
            rows.append([SETTING_LABELS[name], number(heads, 3, sign=True), written, *cash, source])
    for position, one in enumerate(score.provisions, 1):
        paid = one.years[year.year - 1].cash
        if one.working is None and (paid.state or paid.local):
            label = one.provision.label or ("Police" if one.provision.kind == "police" else "Cost or revenue")
            cash = [dollars(amount, score) if amount else "" for amount in (paid.state, paid.local)]
            rows.append([f"{position}. {label}", "", "", *cash, _line_source(one, score)])
    if not rows:
        return None
    totals = [
        dollars(amount, score) if round(amount) else "none" for amount in (year.cash.state, year.cash.local)
    ]
    rows.append([f"Total, {year_words(year)}", "", "", *totals, ""])
    columns = [
        "Line",
        "People",
        "Rate a year",
        *(f"{name} cost" for name in PAYERS.values()),
        "Rate or amount",
    ]
    note = "Cost = people × rate. Figures are rounded only as they are printed, so a sum may differ in its last digits."
    return Table(columns, rows, f"The cash for {year_words(year)}", note, None, (5,))


def _rate(setting: str, heads: float, score: Score) -> tuple[float, str]:
    """Returns what one person costs in a year with this change in head count, and that figure's source."""
    rate, office = score.rates[setting], score.office
    if setting != "prison" or score.costing != "marginal":
        return rate.amount, _rate_source(rate)
    costed = float(office.beds_at_full_cost(heads, office.closure_threshold * score.place.all_prisoners))
    average = symbol(score.basis.currency) + number(rate.amount, 0)
    return rate.amount * costed / heads, f"Marginal part of {average}. {_rate_source(rate)}"


def _rate_source(rate: Rate) -> str:
    return OFFICE if rate.own else f"{ESTIMATE}: {rate.source}"


def _line_source(scored: ProvisionScore, score: Score) -> str:
    one, place = scored.provision, score.place
    if one.kind == "police" and one.percent is not None and place.police:
        whole = symbol(score.basis.currency) + number(place.police, 0)
        counted = f", counted in {place.name} in {place.year} and raised by prices" * bool(place.code)
        return f"{exact(one.percent)}% of {whole}{counted}"
    shared = ", shared as police spending is today" * (one.kind == "police" and not one.payer)
    return OFFICE + shared
