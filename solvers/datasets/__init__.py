"""The bundled examples, with their credits. scripts/extract_datasets.py makes the files."""

from __future__ import annotations

import hashlib
import io
from dataclasses import dataclass
from importlib.resources import files
from typing import TYPE_CHECKING

from solvers.errors import InputError
from solvers.text import quoted

if TYPE_CHECKING:
    from solvers.tables import Dataset


@dataclass(frozen=True)
class Example:
    """The description of one bundled data set.

    Attributes
    ----------
    title : str
        Its title.
    credit : str
        Where its data come from.
    note : str
        Its units, and what it can and cannot show.
    simulated : bool
        Whether its data are simulated.
    panel : bool
        Whether it has a row for each state and year. Otherwise it has a row for each place, or is a trial.
    keys : tuple[str, str] or None
        A trial's person and period columns.
    """

    title: str
    credit: str
    note: str
    simulated: bool = False
    panel: bool = True
    keys: tuple[str, str] | None = None


_UNITS = "Rates are per 100,000 residents, and unemployment is in percent. Mississippi and DC are left out."

EXAMPLES: dict[str, Example] = {
    "states": Example(
        title="49 US states, 1980–2010",
        credit="Crime: FBI Uniform Crime Reports. Unemployment: Bureau of Labor Statistics, as compiled by "
        "Levitt (1996), Cunningham and Kang (2019) and Cheng and Hoekstra (2013). Prisoners: Bureau of Justice "
        "Statistics, as compiled by Ayres and Donohue (2003) and Cheng and Hoekstra (2013).",
        note=f"{_UNITS} Prisoners are defined differently from 1999, so later rates are chain-linked to "
        "earlier ones and are not the official figures.",
    ),
    "states-police": Example(
        title="49 US states with police, 1980–1993",
        credit="Crime: FBI Uniform Crime Reports. Police: Levitt (1996), from Wooldridge's Introductory "
        "Econometrics. Unemployment: Bureau of Labor Statistics, as compiled by Levitt (1996) and Cunningham "
        "and Kang (2019). Prisoners: Bureau of Justice Statistics, as compiled by Ayres and Donohue (2003).",
        note=f"{_UNITS} Fourteen years are few for estimating a long-run relation.",
    ),
    "counties": Example(
        title="Murders and murder arrests in US counties, 1996",
        credit="FBI Uniform Crime Reports and US Census Bureau, as compiled by J. Monroe Gamble for "
        "Wooldridge's Introductory Econometrics.",
        note="Arrests are public policing, not private security, and follow from murders: this example shows "
        "the method and is no evidence on guards or deterrence. Both rates are per 10,000 residents.",
        panel=False,
    ),
    "cities": Example(
        title="5,075 simulated cities",
        credit="Simulated from Petterini and Flores's estimates for Brazil (Table 3, block II).",
        note="No city here is real, and private security reduces crime by construction. Crime is homicides per "
        "1,000 residents; security is private guards per police officer.",
        simulated=True,
        panel=False,
    ),
    "supported-work": Example(
        title="National Supported Work trial, 445 men",
        credit="Manpower Demonstration Research Corporation; LaLonde (1986), in Dehejia and Wahba's (1999) "
        "sample, from Wooldridge's Introductory Econometrics.",
        note="A real randomized job program with one year of earnings, 1978, in dollars of 1982. One year "
        "says little about lifetime benefits.",
        panel=False,
        keys=("person", "year"),
    ),
    "preschool": Example(
        title="Simulated preschool trial, 123 people",
        credit="Simulated, with true effects set to García, Bennhoff, Leaf and Heckman's estimates (Table A4.1).",
        note="Nobody here is real: these are not the Perry records, and the program works by construction. "
        "Education, income, crime and health are dollars of benefit, so costs are negative.",
        simulated=True,
        panel=False,
        keys=("person", "age"),
    ),
}


def load(name: str) -> Dataset:
    """Returns a fresh copy of a bundled data set.

    Parameters
    ----------
    name : str
        A key of `EXAMPLES`: "states", "states-police", "counties", "cities", "supported-work" or "preschool".

    Returns
    -------
    Dataset
        The table, as `frame`, with its unit and period columns if it has any. `EXAMPLES[name]` has its credit
        and units.

    Raises
    ------
    InputError
        If there is no example of that name.

    Examples
    --------
    >>> from beccaria.datasets import load
    >>> states = load("states")
    >>> states.rows, states.unit, states.period
    (1519, 'state', 'year')
    """
    # Imported here so that listing the examples does not load pandas.
    import pandas as pd

    from solvers.tables import Dataset

    if name not in EXAMPLES:
        raise InputError(f"There is no example {quoted(name)}. Choose from {', '.join(EXAMPLES)}.", "example")
    example = EXAMPLES[name]
    content = (files(__name__) / f"{name}.csv").read_bytes()
    unit, period = ("state", "year") if example.panel else example.keys or (None, None)
    return Dataset(
        frame=pd.read_csv(io.BytesIO(content)),
        name=example.title,
        digest=hashlib.sha256(content).hexdigest(),
        unit=unit,
        period=period,
    )
