"""The life-cycle model's inputs for 2022, from the table that bills are scored on."""

from dataclasses import replace
from functools import cache

from solvers.places import figures_2016
from solvers.places.bundled import NATION
from solvers.places.figure import POLICE_SHARE, Preset, figure, preset_of
from solvers.places.offenses import PROPERTY_AND_ROBBERY
from solvers.places.table import CRIME_YEAR, MIX_YEAR, YEAR, find

# For each kind of crime: its parts, the victimization survey's count for 2022, and the FBI's for 2023.
# Both counts are the whole nation's, DC included.
_CRIMES = ((("burglary", "theft", "vehicle-theft"), 13_373_330, 6_419_149), (("robbery",), 694_860, 222_795))
_UNCHANGED = ("sentence", "loot", "victim_harm", "income")  # the paper's, or scaled from it

_PRISONERS_SOURCE = "Bureau of Justice Statistics, National Prisoner Statistics"
_OFFENSES_SOURCE = "National Corrections Reporting Program, as tabulated by the Urban Institute"
_COST_SOURCE = "US Census Bureau and Bureau of Justice Statistics, as tabulated by the Urban Institute"
_FBI = "FBI Uniform Crime Reports"


@cache
def preset(code: str) -> Preset:
    """Returns the inputs for the state with this code, or for the 50 together."""
    place, earlier = find(code), figures_2016.preset(code)
    whose = "the 50 states'" if code == NATION else "the state's"
    held = sum(place.offenses[name].prisoners for name in place.covered(PROPERTY_AND_ROBBERY))
    crimes = sum(
        surveyed * sum(place.reported_crimes[name] for name in names) / reported
        for names, surveyed, reported in _CRIMES
    )
    prisoners = figure(
        round(held),
        f"Those held for property crime or robbery: {whose} mix of offenses in about {MIX_YEAR}, scaled to "
        f"the count of {YEAR}.",
        f"{_PRISONERS_SOURCE}; {_OFFENSES_SOURCE}",
        "estimated",
        YEAR,
    )
    counted = figure(
        round(place.all_prisoners),
        f"People under {whose} jurisdiction at the year's end, for all offenses.",
        _PRISONERS_SOURCE,
        "measured",
        YEAR,
    )
    found = {
        "police": figure(
            POLICE_SHARE * (place.police or 0) / 1e9,
            "A quarter of state and local police spending, raised by consumer prices.",
            "US Census Bureau, State and Local Government Finances",
            "estimated",
            YEAR,
        ),
        "crimes": figure(
            round(crimes),
            f"The nation's property crimes and robberies, reported or not, times {whose} share of those reported "
            f"in {CRIME_YEAR}.",
            f"National Crime Victimization Survey; {_FBI}",
            "estimated",
            YEAR,
        ),
        "prisoners": replace(prisoners, warning=" ".join(place.warnings)),
        "prison_cost": figure(
            round(place.rates["prison"].amount),
            "Spending on prisons for each prisoner, raised by consumer prices. Your office's own rate is better.",
            _COST_SOURCE,
            "estimated",
            MIX_YEAR,
        ),
        "residents": figure(round(place.residents or 0), "The population.", _FBI, "measured", CRIME_YEAR),
        "all_prisoners": replace(counted, warning=" ".join(place.warnings)),
        **{name: earlier.figures[name] for name in _UNCHANGED},
    }
    return preset_of(code, earlier.name, YEAR, {name: found[name] for name in earlier.figures})
