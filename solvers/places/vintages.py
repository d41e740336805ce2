"""The life-cycle model's inputs for each bundled place, in either vintage of the figures."""

from solvers.errors import InputError
from solvers.parameters import Parameters, parameter
from solvers.places import figures_2016, figures_2022
from solvers.places.bundled import NATION, code_of, rows
from solvers.places.figure import Preset

NEWEST, OLDEST = 2022, 2016

OLDER_FIGURES = (
    f"This uses the older figures of {OLDEST}, as do version 1 files, and amounts given with no vintage. "
    f"Set vintage={NEWEST} for the newest."
)

_PRESETS = {NEWEST: figures_2022.preset, OLDEST: figures_2016.preset}


def presets(vintage: int = NEWEST) -> tuple[Preset, ...]:
    """Returns the life-cycle model's inputs for every bundled place, each with its source.

    Parameters
    ----------
    vintage : int, default 2022
        The year of the figures: 2022 or 2016.

    Returns
    -------
    tuple of Preset
        The nation, then the 50 states by name.

    Examples
    --------
    >>> from beccaria.places import presets
    >>> alabama = presets()[1]
    >>> alabama.name, alabama.figures["all_prisoners"].value
    ('Alabama', 26421.0)
    """
    return tuple(preset(code, vintage) for code in (NATION, *(row["code"] for row in rows("states.csv"))))


def preset(text: str, vintage: int = NEWEST) -> Preset:
    """Returns the inputs for the place with this code or name."""
    return _PRESETS[_read(vintage)](code_of(text))


def _read(raw: object) -> int:
    """Returns the vintage that this number or text names."""
    text = str(raw).strip().removesuffix(".0")
    if text not in map(str, _PRESETS):
        raise InputError(f"The vintage must be {NEWEST} or {OLDEST}, not “{text[:40]}”.", "vintage")
    return int(text)


class Vintage(Parameters):
    """Which figures the life-cycle model is fitted to. A score's heads and cash always use the newest."""

    vintage: int = parameter(
        NEWEST,
        "Vintage",
        low=OLDEST,
        high=NEWEST,
        group="Place",
        help=f"The year of a state's figures in the life-cycle model: {NEWEST} or {OLDEST}.",
        reader=_read,
    )
