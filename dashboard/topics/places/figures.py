"""The states as a grid of tiles, so that a small one is as easy to read as a large one."""

from dashboard.charts import style
from dashboard.content import Chart
from dashboard.topics.places.words import every as words

_GRID = """
AK .. .. .. .. .. .. .. .. .. ME
.. .. .. .. .. WI .. .. .. VT NH
WA ID MT ND MN IL MI .. NY MA ..
OR NV WY SD IA IN OH PA NJ CT RI
CA UT CO NE MO KY WV VA MD DE ..
.. AZ NM KS AR TN NC SC .. .. ..
.. .. .. OK LA MS AL GA .. .. ..
HI .. .. TX .. .. .. .. FL .. ..
"""
_ROWS = [line.split() for line in _GRID.strip().splitlines()]
TILES = {code: (x, y) for y, row in enumerate(_ROWS) for x, code in enumerate(row) if code != ".."}
_PALE, _GRAY = "#f7f5ef", "#d5d9de"


def tiles(shown: words.Comparison, name: str) -> Chart:
    """Returns the tile map with each state shaded by its figure in the column `name`.

    The colors are neutral, and call neither a rise nor a fall better.
    """
    found = shown.found
    values = {one.code: shown.figure(one, name).central for one in shown.scores}
    most = max(map(abs, values.values()), default=0) or 1
    # The scale leaves out a side of zero on which no state lies.
    stops = [(0.0, _PALE)]
    stops = [(-most, style.REFORM)] * any(value < 0 for value in values.values()) + stops
    stops += [(most, style.PLUM)] * (len(stops) == 1 or any(value > 0 for value in values.values()))
    low, high = stops[0][0], stops[-1][0]
    shared = {"type": "heatmap", "xgap": 3, "ygap": 3, "hoverinfo": "skip"}
    gray = shared | {
        "z": [[0 if code in TILES and code not in values else None for code in row] for row in _ROWS],
        "colorscale": [[0, _GRAY], [1, _GRAY]],
        "showscale": False,
    }
    shaded = shared | {
        "z": [[values.get(code) for code in row] for row in _ROWS],
        "zmin": low,
        "zmax": high,
        "colorscale": [[(at - low) / (high - low), color] for at, color in stops],
        "colorbar": {
            "orientation": "h",
            "y": 0,
            "yanchor": "top",
            "thickness": 10,
            "len": 0.7,
            "outlinewidth": 0,
        },
    }
    codes = {
        "type": "scatter",
        "mode": "text",
        "x": [TILES[one.code][0] for one in found.places],
        "y": [TILES[one.code][1] for one in found.places],
        "text": [one.code + "*" * bool(shown.remarks(one)) for one in found.places],
        "textfont": {
            "color": [
                "#fff" if abs(values.get(one.code, 0)) > 0.65 * most else style.INK for one in found.places
            ]
        },
        "hovertext": [
            f"{one.name}: {'not scored' if one.problem else shown.cell(one, name)}" for one in found.places
        ],
        "hoverinfo": "text",
    }
    figure = style.figure(
        [gray, *([shaded] if values else []), codes],
        x=style.axis(visible=False, range=[-0.5, len(_ROWS[0]) - 0.5], constrain="domain"),
        y=style.axis(visible=False, range=[len(_ROWS) - 0.5, -0.5], scaleanchor="x", constrain="domain"),
        height=400,
        margin={"l": 0, "r": 0, "t": 4, "b": 44},
    )
    note = "Shaded by each state's estimate. The table below has its range, and any warning, marked * here."
    note += " Gray is not scored." * (len(values) < len(found.places))
    return Chart(words.extremes(shown, name), figure, words.numbers(shown), note, wide=True)
