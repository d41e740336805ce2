"""Describes each provision in a sentence."""

from solvers.bills.provision import Provision
from solvers.places import offense_words
from solvers.prices import Basis
from solvers.text import exact, listing, number, symbol

_PAYERS = {"state": "the state", "local": "localities"}


def provision_words(one: Provision, basis: Basis) -> str:
    """Returns a provision as a sentence, such as “Set a minimum of 36 months for 25% of weapons cases.”"""
    if one.kind == "cost":
        return _cost(one, basis)
    clauses = [_police(one, basis)] if one.kind == "police" else [_action(one), *_reach(one), *_parole(one)]
    if one.lag_months:
        clauses.append(f"{'starting ' * one.for_new}{term(one.lag_months)} after the effective date")
    if one.ramp_months:
        clauses.append(f"phased in over {term(one.ramp_months)}")
    return f"{one.label}: " * bool(one.label) + ", ".join(clauses) + "."


def term(months: float) -> str:
    """Returns a length of time as a bill would put it: in years from five on, if they are whole."""
    if months >= 60 and months % 12 == 0:
        return f"{months / 12:.0f} years"
    return f"{_short(months)} month{'' if months == 1 else 's'}"


def _short(value: float) -> str:
    return exact(float(f"{value:.3g}") if abs(value) < 1 else round(value, 2))


def _share(share: float) -> str:
    return f"{_short(100 * share)}%"


def _sum(amount: float, basis: Basis) -> str:
    size = abs(amount)
    return symbol(basis.currency) + number(size, 0 if size >= 100 or size == round(size) else 2)


def _action(one: Provision) -> str:
    who, length = _who(one), term(one.term_months or 0)
    match one.kind:
        case "minimum":
            return f"Set a minimum of {length} for {who}"
        case "maximum":
            return f"Set a maximum of {length} for {who}"
        case "share-served":
            now, new = one.served_now or 0, one.served_new or 0
            verb = "Raise" if new > now else "Lower"
            return f"{verb} the share of the sentence served from {_share(now)} to {_share(new)} for {who}"
        case "credit":
            now, new = one.days_now, one.days_new or 0
            verb = "Raise" if new > now else "Lower"
            return f"{verb} earned time from {_short(now)} to {_short(new)} days for each 30 served for {who}"
        case "move" if one.to == "none":
            return f"Keep {who} out of {one.setting}" if one.for_new else f"Discharge {who}"
        case "move":
            stay = "for as long" if one.term_months is None else f"for {length}"
            return f"Move {who} from {one.setting} to {one.to} {stay}"
        case "new-cases":
            return f"Add {who}" if one.has_own_cases else _more_cases(one)
        case "release":
            return f"Release {who}"
    return f"{_change(one)} for {who}"


def _change(one: Provision) -> str:
    percent, months = one.percent or 0, one.add_months or 0
    stays = "time served" if one.setting in ("prison", "jail") else f"time on {one.setting}"
    sizes = {f"{_short(abs(percent))}%": percent, term(abs(months)): months}
    steps = [("lengthen" if change > 0 else "cut", size) for size, change in sizes.items() if change]
    if not steps:
        return f"Leave {stays} unchanged"
    (verb, size), *rest = steps
    return f"{verb.capitalize()} {stays} by {size}" + "".join(f" and then {v} it by {s}" for v, s in rest)


def _offenses(one: Provision) -> str:
    return "" if one.offenses in ((), ("all",)) else listing(map(offense_words, one.offenses), 6) + " "


def _who(one: Provision) -> str:
    kind, share = _offenses(one), f"{_share(one.share)} of " * (one.share != 1)
    where = f"{'in' if one.setting in ('prison', 'jail') else 'on'} {one.setting}"
    if not one.has_own_cases:
        everyone = "all " * (not kind)
        return f"{share}{everyone}{kind}{'cases' if one.for_new else 'prisoners'}{_filter(one)}"
    stay = f"{'averaging' if one.stays or one.spread else 'serving'} {term(round(one.own_mean, 2))}"
    if not one.for_new and one.people_inside is not None:
        held = f" held for {kind}offenses" if kind else ""
        return f"{share}{_short(one.people_inside)} people{held} ({stay} {where}){_filter(one)}"
    cases = f"{_short(one.cases or 0)} {'new ' * (one.kind == 'new-cases')}{kind}case{'s' * (one.cases != 1)}"
    return f"{share}{'those inside from ' * (not one.for_new)}{cases} a year ({stay} {where}){_filter(one)}"


def _more_cases(one: Provision) -> str:
    where = f" in {one.setting}" * (one.setting != "prison")
    return f"Add {_share(one.share)} more {_offenses(one)}cases{where}{_filter(one)}"


def _filter(one: Provision) -> str:
    bounds = []
    if one.over_months:
        bounds.append(f"at least {term(one.over_months)}")
    if one.under_months is not None:
        bounds.append(f"under {term(one.under_months)}")
    return f" with stays of {' and '.join(bounds)}" if bounds else ""


def _reach(one: Provision) -> list[str]:
    return ["including those already serving"] if one.for_new and one.for_inside else []


def _parole(one: Provision) -> list[str]:
    if not one.parole_months or "prison" not in (one.setting, one.to):
        return []
    if one.parole_months == "rest":
        return [] if one.kind in ("move", "new-cases") else ["with parole for the rest of the term"]
    if one.kind == "move" and one.setting == "prison":
        return [f"without the {term(one.parole_months)} of parole that follow prison"]
    return [f"with {term(one.parole_months)} of parole after prison"]


def _police(one: Provision, basis: Basis) -> str:
    if one.officers is not None:
        officers = f"{_short(abs(one.officers))} police officer{'s' * (abs(one.officers) != 1)}"
        each = _sum(one.officer_cost or 0, basis)
        words = f"{'Cut' if one.officers < 0 else 'Hire'} {officers} at {each} a year each"
    else:
        change = one.percent if one.amount is None else one.amount
        size = f"{_short(abs(change or 0))}%" if one.amount is None else f"{_sum(one.amount, basis)} a year"
        words = f"{'Cut' if (change or 0) < 0 else 'Raise'} police spending by {size}"
    clauses = [
        words,
        f"with {_sum(one.startup_cost, basis)} to start each officer" * bool(one.startup_cost),
        f"in {one.phase_in} yearly steps" * (one.phase_in > 1),
        f"paid by {_PAYERS.get(one.payer)}" * bool(one.payer),
    ]
    return ", ".join(filter(None, clauses))


def _cost(one: Provision, basis: Basis) -> str:
    revenue = max(one.amounts) <= 0 > min(one.amounts)
    sums = ["−" * (amount < 0 and not revenue) + _sum(amount, basis) for amount in one.amounts]
    if len(sums) == 1:
        amounts = f"{sums[0]} {'a year' if one.recurring else 'once, in the first year'}"
    else:
        shown = listing(sums) if len(sums) <= 5 else f"{sums[0]} at first and {sums[-1]} at last"
        amounts = f"{shown} in the first {len(sums)} years" + f", then {sums[-1]} a year" * one.recurring
    what = f"{'Revenue' if revenue else 'Cost'} to {_PAYERS[one.payer or 'state']} of {amounts}."
    return f"{one.label}: {what}" if one.label else what
