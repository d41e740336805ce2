"""The studies, as data, and how they are pooled. An elasticity is the percent change in crime for 1% more."""

import math
import re
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Literal
from urllib.parse import unquote

from scipy.special import ndtri, stdtrit

from solvers.errors import InputError, did_you_mean
from solvers.parameters import Parameters, Spec, parameter, split_list
from solvers.results import Result
from solvers.text import quoted

Kind = Literal["property", "violent"]
KINDS: tuple[Kind, ...] = ("property", "violent")
MOST_OWN = 10
_UPPER = 0.95  # of a 90% range
_LONGEST_NAME = 60
_ELASTICITY = Spec("A study's elasticity", ..., low=-3, high=3)


@dataclass(frozen=True, kw_only=True, eq=False)
class Study(Result):
    """One study's elasticities of crime to prisoners. Either may be None in a study of the user's."""

    key: str
    name: str
    property: float | None
    violent: float | None
    source: str
    how: str  # how we have it


@dataclass(frozen=True, kw_only=True, eq=False)
class Elasticity(Result):
    """An estimated elasticity, and its 90% range."""

    estimate: float
    low: float
    high: float

    @classmethod
    def around(cls, estimate: float, half_width: float) -> "Elasticity":
        """Returns the estimate with a range of this half-width."""
        return cls(estimate=estimate, low=estimate - half_width, high=estimate + half_width)

    @classmethod
    def with_error(cls, estimate: float, standard_error: float) -> "Elasticity":
        """Returns the estimate with the normal 90% range of this standard error."""
        return cls.around(estimate, float(ndtri(_UPPER)) * standard_error)


CUSTODY = (
    Study(
        key="levitt",
        name="Levitt 1996",
        property=-0.26,
        violent=-0.39,
        source="Levitt, The Effect of Prison Population Size on Crime Rates",
        how="At second hand: 6 property crimes and 1 violent one reported for each prison-year, at the sample's "
        "means. Another reading of it would put the pooled violent figure at −0.30.",
    ),
    Study(
        key="states",
        name="US states, 1991 to 2010",
        property=-0.07,
        violent=0.0,
        source="FBI Uniform Crime Reports; Bureau of Justice Statistics, National Prisoner Statistics",
        how="Our estimate, unpublished, with the growth in prisoners a year earlier as the instrument.",
    ),
    Study(
        key="owens",
        name="Owens 2009",
        property=-0.23,
        violent=-0.23,
        source="Owens, More Time, Less Crime?",
        how="From the abstract: 2.5 serious crimes for each year. That both kinds move alike is our assumption.",
    ),
    Study(
        key="realignment",
        name="California's Realignment",
        property=-0.51,
        violent=0.06,
        source="Lofstrom and Raphael, Public Safety Realignment and Crime Rates in California; Roodman, The "
        "Impacts of Incarceration on Crime",
        how="The mean of three counts of property crimes for each prison-year: theirs of 1.25 and 3, at second "
        "hand, and ours of about 5.",
    ),
)

POLICE_SOURCE = "Chalfin and McCrary, Are U.S. Cities Underpoliced?"
POLICE_HOW = (
    "Recomputed from the data of a public replication: 242 cities, 1960 to 2010. The standard errors are ours, "
    "clustered by city. The force is taken to move with its budget."
)
POLICE = {
    crime: Elasticity.with_error(*figures)
    for crime, figures in {
        "property": (-0.174, 0.061),
        "violent": (-0.344, 0.082),
        "murder": (-0.666, 0.312),
        "rape": (-0.255, 0.231),
        "robbery": (-0.559, 0.108),
        "assault": (-0.099, 0.119),
        "burglary": (-0.225, 0.099),
        "theft": (-0.083, 0.064),
        "vehicle-theft": (-0.343, 0.115),
    }.items()
}
# The means of drafts by Mello and by Weisburst. They stand beside the figure, and never enter it.
HIRING_GRANTS = {"property": -0.77, "violent": -1.32}


def _dropped(raw: Any) -> tuple[str, ...]:
    known = [study.key for study in CUSTODY]
    names = split_list(raw[:1000]) if isinstance(raw, str) else raw or ()
    if not isinstance(names, list | tuple):
        raise InputError(f"The studies to leave out are a list of some of {', '.join(known)}.")
    keys = [str(name).strip().lower() for name in names[:100]]
    for key in keys:
        if key not in known:
            advice = did_you_mean(key, known) or f" They are {', '.join(known)}."
            raise InputError(f"There is no study {quoted(key)}.{advice}")
    return tuple(key for key in known if key in keys)


def own_study(name: str, property: Any = None, violent: Any = None) -> Study:
    """Returns a study of the user's, checked.

    It needs a name, and an elasticity for one kind of crime or both.
    """
    called = " ".join("".join(c if c.isprintable() else " " for c in name).split())
    if not 0 < len(called) <= _LONGEST_NAME:
        raise InputError(f"A study needs a name of up to {_LONGEST_NAME} characters.")
    found = [None if value in (None, "") else _ELASTICITY.read(value) for value in (property, violent)]
    if found == [None, None]:
        raise InputError(
            f"The study {quoted(called)} needs an elasticity of property or violent crime to prisoners."
        )
    return Study(
        key="", name=called, property=found[0], violent=found[1], source="Yours", how="As you gave it."
    )


def own_studies(raw: Any) -> tuple[Study, ...]:
    """Returns the studies in a text such as "Our panel:-0.15:-0.05/Smith 2020:-0.3:", or in a list of dicts."""
    items = [item for item in raw.split("/") if item.strip()] if isinstance(raw, str) else raw or ()
    if not isinstance(items, list | tuple) or len(items) > MOST_OWN:
        raise InputError(f"Your own studies must be a list of at most {MOST_OWN}.")
    found = []
    for item in items:
        if isinstance(item, Mapping) and item.keys() <= {"name", *KINDS}:
            found.append(own_study(str(item.get("name", "")), item.get("property"), item.get("violent")))
        elif isinstance(item, str) and item.count(":") in (1, 2):
            name, *figures = map(str.strip, item.split(":"))
            found.append(own_study(unquote(name), *figures))
        else:
            raise InputError(
                "Write each study as its name and two elasticities, as in Our panel:-0.15:-0.05."
            )
    return tuple(found)


def written(studies: Sequence[Study]) -> str:
    """Returns the text that `own_studies` reads back as these."""
    return "/".join(
        ":".join(
            [
                re.sub("[%:/]", lambda mark: f"%{ord(mark[0]):02X}", study.name),
                *("" if value is None else repr(value) for value in (study.property, study.violent)),
            ]
        ).removesuffix(":")
        for study in studies
    )


class Studies(Parameters):
    """The choice of studies of prison and crime to pool. The default is the four that are bundled."""

    without_studies: tuple[str, ...] = parameter(
        (),
        "Studies left out",
        group="Crime",
        help=f"Any of {', '.join(study.key for study in CUSTODY)}.",
        reader=_dropped,
    )
    own_studies: str = parameter(
        "",
        "Your own studies",
        group="Crime",
        help="Each a name, then its elasticities of property and violent crime to prisoners: Our panel:-0.15:-0.05.",
        reader=lambda raw: written(own_studies(raw)),
    )

    @property
    def chosen(self) -> tuple[Study, ...]:
        """The bundled studies that are kept, then the user's own."""
        kept = (study for study in CUSTODY if study.key not in self.without_studies)
        return *kept, *own_studies(self.own_studies)


@lru_cache(64)
def pooled(studies: Studies, kind: Kind) -> Elasticity | None:
    """Returns the studies' mean, and the range in which a new reform's elasticity should fall.

    It is None with fewer than two studies. Weights are equal, since the standard errors are not to hand.

    The range is mean ± t × sd × √(1 + 1/n).
    """
    found = [value for study in studies.chosen if (value := getattr(study, kind)) is not None]
    if (count := len(found)) < 2:
        return None
    spread = statistics.stdev(found) * math.sqrt(1 + 1 / count)
    return Elasticity.around(statistics.fmean(found), float(stdtrit(count - 1, _UPPER)) * spread)
