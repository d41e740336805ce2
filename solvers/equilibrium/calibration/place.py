"""A place: a bundled state with anything typed over its figures, or the user's own, and the model fitted to it."""

import math
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from solvers import places
from solvers.budget import PROPERTY_SHARE, Accounts
from solvers.equilibrium.calibration.jurisdiction import Jurisdiction, calibrate
from solvers.equilibrium.parameters import MOST_MONEY, PAPER_YEAR, US_2004, Labelled, Model
from solvers.equilibrium.sentencing import SHORTEST_STAY
from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.places import Preset
from solvers.places.vintages import Vintage
from solvers.prices import Basis
from solvers.results import Result, frame_by_name

if TYPE_CHECKING:
    import pandas as pd

# The figures on a place's sheet, by their names in a scenario, and in a `Jurisdiction` where that differs.
SHEET = (
    *("baseline_police", "crimes", "prisoners", "baseline_time_served", "baseline_sentence", "prison_cost"),
    *("income", "loot", "victim_harm", "residents", "all_prisoners"),
)
_INNER = {name: name.removeprefix("baseline_") for name in SHEET}
_SUMS = ("baseline_police", "prison_cost", "income", "loot", "victim_harm")
_NEEDED = {"baseline_police": "police spending", "crimes": "crimes", "prisoners": "prisoners"}
_SCALED = "The US figure of 2004, scaled"


def _figure(name: str, label: str = "") -> Any:
    spec = Jurisdiction.specs()[name]
    limits: dict[str, Any] = {"low": spec.low, "high": spec.high, "too_low": spec.too_low}
    limits["empty"] = spec.empty
    return parameter(None, label or spec.label, unit=spec.unit, group="Place", help=spec.help, **limits)


class _Named(Parameters):
    """The place's name, in a base of its own so that it comes before the vintage in a link."""

    place: str = parameter(
        "",
        "Place",
        group="Place",
        help="A US state by name or code, or US. Left empty, it is the paper's US of 2004, or your own place.",
        parse=lambda text: text and places.code_of(text),
    )


class Place(Vintage, _Named):
    """A bundled place, and figures to put over its own. With no code, they describe a place of the user's."""

    crimes: float | None = _figure("crimes")
    prisoners: float | None = _figure("prisoners")
    baseline_time_served: float | None = _figure("time_served", "Baseline time served")
    income: float | None = _figure("income")
    residents: float | None = parameter(
        None, "Residents", unit="people", low=1, high=1e10, group="Place", help="For figures per resident."
    )


@dataclass(frozen=True, kw_only=True, eq=False)
class Entry(Result):
    """One figure of a fitted place, and where it comes from.

    Attributes
    ----------
    value : float or None
        The figure, in the unit of the parameter that it is named for. None if it is unknown.
    kind : str
        The kind of a bundled `Figure`, or else "yours" or "derived".
    source : str
        How it was worked out, and from whose data.
    year : int or None
        The year of those data.
    warning : str
        What to check before relying on it. It may be empty.
    """

    value: float | None
    kind: str
    source: str = ""
    year: int | None = None
    warning: str = ""


@dataclass(frozen=True, kw_only=True, eq=False)
class FittedPlace(Result):
    """The life-cycle model fitted to one place.

    Attributes
    ----------
    basis : Basis
        The place, currency and price year of the sums.
    figures : dict of Entry
        The figures that describe the place, by their names as parameters.
    model : Model
        The fitted model, to pass to `solve`, `path` or any other function of `beccaria.equilibrium`.
    accounts : Accounts
        The size of the place's prison system, to pass to `path`.
    warnings : tuple of str
        What to check before quoting the result.
    """

    basis: Basis
    figures: dict[str, Entry]
    model: Model
    accounts: Accounts = field(repr=False)
    warnings: tuple[str, ...] = ()

    def to_frame(self) -> "pd.DataFrame":
        """Returns a DataFrame with a row for each figure: its value, and where it comes from."""
        return frame_by_name(self.figures, "figure")


def fit_place(place: str = "", **figures: Any) -> FittedPlace:
    """Returns the life-cycle model fitted to a state, or to a place of your own.

    Parameters
    ----------
    place : str, default ""
        A state's name or code, or "US". Left empty, `figures` describe a place of your own, which needs
        `baseline_police`, `crimes` and `prisoners`.
    **figures
        Figures that replace the bundled ones, for property crime and robbery: `baseline_police` ($ billion a
        year), `crimes` (a year, reported or not), `prisoners`, `baseline_time_served` (months), `income` at
        18 (dollars a year), and any other field of `Model`. It also takes `residents` and `all_prisoners`.
        `vintage=2016` starts from the older figures.

    Returns
    -------
    FittedPlace
        The model, and each figure with its source.

    Raises
    ------
    InputError
        If a figure is missing or out of range, or no model gives these crimes and prisoners.

    Examples
    --------
    >>> from beccaria.equilibrium import solve
    >>> from beccaria.places import fit_place
    >>> ohio = fit_place("Ohio", prison_cost=35_000)
    >>> ohio.figures["prisoners"].value, round(solve(model=ohio.model).prisoners, -2)
    (11722.0, 11700.0)
    """
    return _fit(tuple(sorted(_read(place, figures).items())))


def needs_fit(given: dict[str, Any]) -> bool:
    """Returns whether these values describe a place by its figures, and not by parameters that are fitted already."""
    if any(given.get(name) for name in Place.specs().keys() - {"residents", "vintage"}):
        return True
    named = given.get("place_name") or given.get("currency", US_2004.currency) != US_2004.currency
    return bool(named) and "entrants" not in given


def sheet(place: str = "", **figures: Any) -> dict[str, Entry]:
    """Returns a place's figures that are known before any fit. They may be too few for one."""
    return _known(_read(place, figures))


def check_currency(name: str, currency: str) -> None:
    """Refuses any currency but the dollar for the bundled place of this name."""
    if currency != US_2004.currency:
        raise InputError(
            f"The figures for {name} are in US dollars. For another currency, give a place of your own.",
            "currency",
        )


def repriced(year: int) -> dict[str, float]:
    """Returns the paper's sums in the dollars of another year. Nobody's behavior changes."""
    rise = places.price_level(year) / places.price_level(PAPER_YEAR)
    sums = [name for name, spec in Model.specs().items() if spec.high == MOST_MONEY] + ["baseline_police"]
    return {name: rise * getattr(US_2004, name) for name in sums} | {
        "wage_log_mean": US_2004.wage_log_mean + math.log(rise),
        "patrol_efficiency": US_2004.patrol_efficiency / rise,
    }


def _read(place: str, figures: dict[str, Any]) -> dict[str, Any]:
    specs = Model.specs() | Place.specs() | {"all_prisoners": Accounts.specs()["all_prisoners"]}
    Model(**{name: value for name, value in figures.items() if name not in specs})  # refuses an unknown name
    given = {name: specs[name].read(value) for name, value in (figures | {"place": place}).items()}
    return {name: value for name, value in given.items() if value not in (None, "")}


def _preset(given: dict[str, Any]) -> Preset:
    return places.preset(given["place"], given.get("vintage", places.NEWEST))


def _known(given: dict[str, Any]) -> dict[str, Entry]:
    entries = _bundled(_preset(given), given) if "place" in given else {}
    if "baseline_time_served" in given:
        entries.pop("baseline_sentence", None)
    return entries | {name: Entry(value=given[name], kind="yours") for name in SHEET if name in given}


def _bundled(preset: Preset, given: dict[str, Any]) -> dict[str, Entry]:
    rise = places.price_level(given.get("price_year", preset.price_year)) / places.price_level(
        preset.price_year
    )
    return {
        name: Entry(
            value=float(f"{one.value * rise:.6g}") if name in _SUMS and rise != 1 else one.value,
            kind=one.kind,
            source=f"{one.how} Source: {one.source}.",
            year=one.year,
            warning=one.warning,
        )
        for name in SHEET
        if (one := preset.figures.get(_INNER[name]))
    }


@lru_cache(maxsize=256)
def _fit(items: tuple[tuple[str, Any], ...]) -> FittedPlace:
    given = dict(items)
    labels = {name: given[name] for name in Labelled.specs() if name in given}
    if "place" in given:
        preset = _preset(given)
        check_currency(preset.name, labels.get("currency", US_2004.currency))
        labels = {"place_name": preset.name, "price_year": preset.price_year} | labels
    else:
        labels = {"place_name": "your place"} | labels
    entries = _known(given)
    for name, words in _NEEDED.items():
        if name not in entries:
            raise InputError(f"A place of your own needs its {words} ({name}): none is given yet.", name)
    if not entries.keys() & {"baseline_sentence", "baseline_time_served"}:
        usual = Entry(value=US_2004.baseline_sentence, kind="national figure", source="The US in 2004.")
        entries["baseline_sentence"] = usual
    inputs: dict[str, Any] = {
        _INNER[name]: one.value for name, one in entries.items() if _INNER[name] in Jurisdiction.specs()
    }
    typed = {name: value for name, value in given.items() if name in Model.specs().keys() - {*SHEET, *labels}}
    try:
        fit = calibrate(Jurisdiction(**inputs, **labels), Model(**typed), keep=typed)
    except InputError as error:
        outer = {inner: name for name, inner in _INNER.items()}
        raise InputError(str(error), outer.get(error.field or "", error.field)) from None
    model = fit.model.replace(**typed)
    entries = _derived(model, fit.fitted.prisoners) | entries
    older = (places.OLDER_FIGURES,) if "place" in given and given.get("vintage") == places.OLDEST else ()
    return FittedPlace(
        basis=model.basis,
        figures={name: entries[name] for name in SHEET},
        model=model,
        accounts=Accounts(all_prisoners=entries["all_prisoners"].value),
        warnings=(*older, *_warnings(entries, model, fit.warnings)),
    )


def _derived(model: Model, prisoners: float) -> dict[str, Entry]:
    """Returns what the fit implies for each figure that nobody gave."""
    values = {
        "baseline_sentence": (model.baseline_sentence, "The time served, less 12 months."),
        "baseline_time_served": (
            model.baseline_sentence + SHORTEST_STAY,
            "The average sentence, plus 12 months.",
        ),
        "income": (100 * math.exp(model.wage_log_mean), f"{_SCALED} by prices."),
        **{
            name: (getattr(model, name), f"{_SCALED} by income.")
            for name in ("prison_cost", "loot", "victim_harm")
        },
        "all_prisoners": (
            round(prisoners / PROPERTY_SHARE),
            f"Taking {PROPERTY_SHARE:.1%} to be held for property crime, as in the US.",
        ),
    }
    entries = {
        name: Entry(value=float(f"{value:.9g}"), kind="derived", source=how)
        for name, (value, how) in values.items()
    }
    return entries | {"residents": Entry(value=None, kind="derived")}


def _warnings(entries: dict[str, Entry], model: Model, fitting: tuple[str, ...]) -> tuple[str, ...]:
    found = [*(entry.warning for entry in entries.values()), *fitting]
    if model.price_year is None:
        found.append(
            "No price year is given, so nobody can tell what these sums are worth. Add one before quoting them."
        )
    if (entries["all_prisoners"].value or 0) < (entries["prisoners"].value or 0):
        found.append(
            "There are fewer prisoners for all offenses than for property crime alone. Check both figures."
        )
    return tuple(dict.fromkeys(filter(None, found)))
