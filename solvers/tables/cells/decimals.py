"""Decides whether a column's decimal mark is a point or a comma.

A number such as 1,234 can be read two ways. The column's other numbers decide, then the rest of the file;
failing both, a comma-separated file has decimal points, and for any other the user is asked.
"""

import numpy as np
from numpy.typing import NDArray

from solvers.numerals import Style
from solvers.results import Array
from solvers.tables.dataset import Notes, ambiguous
from solvers.tables.layout.grid import Grid, written
from solvers.text import listed, quoted

Codes = NDArray[np.int32]
_REMEDIES = {"Decimal point": {"decimal": "point"}, "Decimal comma": {"decimal": "comma"}}
_CHOOSE = "--decimal point or --decimal comma"


def marks_shown(grid: Grid, codes: Codes) -> dict[str, str]:
    """Returns each decimal mark that some number proves, with that number."""
    proofs = {"point": codes[np.isnan(grid.comma[codes])], "comma": codes[np.isnan(grid.point[codes])]}
    return {mark: grid.texts[proof[0]] for mark, proof in proofs.items() if len(proof)}


def decimal_mark(
    grid: Grid, codes: Codes, native: Array, anywhere: set[str], delimiter: str, name: str, notes: Notes
) -> str:
    """Returns the column's decimal mark, "point" or "comma".

    `codes` are its distinct texts, and `native` its cells that arrived as numbers.
    """
    shown = marks_shown(grid, codes)
    if len(shown) > 1:
        raise ambiguous(
            f"Column {quoted(name)} mixes decimal points and commas: {listed(shown.values())}. "
            "Correct the file, or choose the decimal mark.",
            "decimal",
            {},
        )
    uncertain = codes[grid.point[codes] != grid.comma[codes]]
    if shown or not len(uncertain):
        return next(iter(shown), "point")
    commas = uncertain[grid.style[uncertain] & Style.COMMA > 0]
    code = (commas if len(commas) else uncertain)[0]
    # The mark under which these numbers have thousands, and the mark that the file suggests.
    grouping, other = ("point", "comma") if len(commas) else ("comma", "point")
    assumed = next(iter(anywhere)) if len(anywhere) == 1 else "point"
    if len(anywhere) == 1 and assumed == grouping:
        return assumed
    ambiguity = (
        f"In column {quoted(name)}, {quoted(grid.texts[code])} is {written(grid.point[code])} with a decimal "
        f"point but {written(grid.comma[code])} with a decimal comma."
    )
    whole = np.abs(np.concatenate([grid.point[np.setdiff1d(codes, uncertain)], native[native % 1 == 0]]))
    small = np.abs(getattr(grid, other)[uncertain])
    signs = (
        _signs_of_thousands(np.unique(whole[whole > 0]), small) if len(commas) in (0, len(uncertain)) else 0
    )
    # In a long file 1.000 and 1 may both have arrived as the number 1.
    if signs == 2 and not (delimiter and len(native) and assumed == other):
        notes.warn(
            f"{ambiguity} It was read as {written(getattr(grid, grouping)[code])}, since the column's numbers under "
            f"1,000 are whole. If that is wrong, use --decimal {other}.",
            _REMEDIES,
        )
        return grouping
    unsettled = len(anywhere) != 1
    if signs == 2 or (unsettled and (anywhere or delimiter == ";" or (len(commas) and delimiter != ","))):
        raise ambiguous(f"{ambiguity} Choose the decimal mark: {_CHOOSE}.", "decimal", _REMEDIES)
    if signs or (unsettled and (len(commas) or delimiter != ",")):
        notes.warn(
            f"{ambiguity} A {assumed} was assumed; if that is wrong, choose the decimal mark: {_CHOOSE}.",
            _REMEDIES,
        )
    return assumed


def _signs_of_thousands(whole: Array, small: Array) -> int:
    """Returns 0, 1 or 2 for no, some or sure signs that numbers with three decimals are thousands.

    Decimals are written either always to three places, and then no number is bare, or without their final
    zeros, and then one in ten is shorter.
    """
    # Some styles write 1204 but 12.045.
    if not len(whole) or whole.max() >= (10_000 if small.min() >= 10 else 1000):
        return 0
    padded = (np.round(small * 1000) % 10 == 0).any() or len(small) >= 50
    above = np.median(whole) > 10 * np.median(small)
    if len(whole) >= 3 and len(small) >= 3 and above and (padded or whole.min() > small.max()):
        return 2
    return int(above or (padded and len(whole) >= 3))


def check_lost_thousands(values: Array, name: str, notes: Notes) -> None:
    """Warns if another program seems to have taken 1.200 for 1.2.

    That leaves large whole numbers beside small ones with three decimals.
    """
    sample = np.abs(values[:: len(values) // 5000 + 1])
    sample = sample[sample > 0]
    small = sample[sample % 1 != 0]
    if len(small) < 3 or small.min() < 1 or sample.max() >= 1000:
        return
    large, thousandths = sample[sample > max(10 * np.median(small), 99)], np.round(small * 1000, 2)
    if (thousandths % 1).any() or (thousandths % 10 != 0).mean() < 0.6:
        return
    if len(np.unique(large)) >= 4 and (large % 1 == 0).mean() > 0.9:
        notes.warnings.append(
            f"Column {quoted(name)} has whole numbers such as {written(large.max())} beside {written(small[0])}, "
            f"which may be {small[0] * 1000:,.0f} with its thousands separator taken for a decimal mark. "
            "If so, read the original file with the other mark (--decimal), or correct these cells."
        )
