"""Places in words."""

from dashboard.content import Headline, Stat, Table
from dashboard.topics.places.results import Places
from solvers.equilibrium import Equilibrium
from solvers.text import count, money, months


def table(found: Places) -> Table:
    """Returns the table of the bundled places."""
    rows = [
        (
            one.name,
            one.code,
            money(one.police),
            count(one.crimes),
            count(one.prisoners),
            money(one.prison_cost),
            count(one.all_prisoners),
            " ".join(one.warnings),
        )
        for one in found.places
    ]
    first = found.places[0]
    title = f"Property crime and robbery in {first.year}, in {first.price_year} dollars"
    columns = [
        "Place",
        "Code",
        "Police",
        "Crimes",
        "Prisoners",
        "Cost of a prisoner",
        "All prisoners",
        "Warning",
    ]
    note = "All prisoners, for any offense, are counted in each state. The other figures are estimated."
    return Table(columns, rows, title, note, "From published figures", words=(7,))


def headline(today: Equilibrium) -> Headline:
    """Returns the headline that describes a place's baseline in the life-cycle model."""
    basis = today.basis
    finding = (
        f"For {basis.place}, the model starts from {count(today.crimes, digits=2)} property crimes a year, and "
        f"{count(today.prisoners, digits=2)} people in prison for them."
    )
    stats = [
        Stat("Police on property crime", basis.money(today.police), "a year"),
        Stat("Prisons for it", basis.money(today.loss.prison), "a year, at average cost"),
        Stat("Time served", months(today.time_served), "by those who go to prison"),
    ]
    caveat = f"{basis.note} Places differ in their levels, and share the behavior fitted to the US."
    return Headline(finding, stats, caveat, today.warnings)
