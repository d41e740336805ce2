"""Charts for documents: what is drawn matches the chart's numbers, and every label is whole and literal."""

import io
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from xml.etree import ElementTree

import matplotlib
import matplotlib.style
import numpy as np
import pytest
from matplotlib.image import imread
from matplotlib.text import Text

from dashboard.charts import plots
from dashboard.charts.intervals import Span, forest
from dashboard.documents import drawing
from dashboard.scenario import Scenario
from dashboard.topics.abm import results as abm
from dashboard.topics.abm.figures.cliff import cliff
from dashboard.topics.equilibrium import results as equilibrium
from dashboard.topics.equilibrium.figures import loss
from dashboard.topics.equilibrium.figures.policy_map import in_print, policy_map
from dashboard.topics.equilibrium.figures.robustness import loss_spread, tornado
from solvers.errors import InputError

REFORM = Scenario.strict({"police": 14.7, "sentence": 18.8, "sanction": 1.2, "draws": 50})
NAMES = ["decomposition", "waterfall", "map", "cliff", "tornado", "histogram", "forest", "lines"]


@pytest.fixture(scope="module")
def charts():
    before, after = equilibrium.baseline(REFORM), equilibrium.reform(REFORM)
    spread = equilibrium.uncertainty(REFORM).run()
    years = np.arange(1990, 2021)
    series = [plots.Series(f"State {i}", years - 1980.0 + i / 10) for i in range(3)]
    made = [
        loss.decomposition(before, after),
        loss.waterfall(before, after),
        in_print(policy_map(equilibrium.surface(REFORM), before, after, equilibrium.best(REFORM))),
        cliff(*(abm.position(s, abm.cliff(s).run()) for s in (Scenario(), REFORM))),
        tornado(spread, before),
        loss_spread(spread, before),
        forest("", "Percent", [Span("The model of the life-cycle of crime", 22, 15, 30), Span("Panel", 4)]),
        plots.lines("", ("Year", years), "Crimes", series, rules={"Reform": 2000}),
    ]
    return dict(zip(NAMES, made, strict=True))


@pytest.fixture
def draw():
    with matplotlib.style.context(["default", drawing._SETTINGS]):
        yield drawing.draw


def labels(figure):
    figure.draw_without_rendering()
    return [text for text in figure.findobj(Text) if text.get_visible() and text.get_text()]


@pytest.mark.parametrize("size", [(17, 6), (8.3, 5.5)])
@pytest.mark.parametrize("name", NAMES)
def test_labels_are_whole_inside_the_picture_and_apart(charts, draw, name, size):
    figure = draw(charts[name], *size)
    boxes = [(text.get_text(), text.get_window_extent().padded(-0.6)) for text in labels(figure)]
    for text, box in boxes:
        assert "…" not in text
        assert figure.bbox.contains(*box.p0) and figure.bbox.contains(*box.p1), text
    assert not [(a, b) for (a, one), (b, other) in combinations(boxes, 2) if one.overlaps(other)]


def test_bars_have_the_lengths_in_the_table(charts, draw):
    chart = charts["decomposition"]
    axes = draw(chart, 17, 6).axes[0]
    names, *columns = zip(*chart.table.rows, strict=True)
    assert [text.get_text() for text in axes.get_yticklabels()] == list(names)
    assert axes.yaxis_inverted()
    for bars, column in zip(axes.containers, columns, strict=True):
        assert [bar.get_width() for bar in bars] == pytest.approx(column)
        assert [round(bar.get_center()[1]) for bar in bars] == list(range(len(names)))


def test_waterfall_steps_join_and_tornado_bars_end_at_their_values(charts, draw):
    *steps, net = draw(charts["waterfall"], 17, 6).axes[0].containers[0]
    ends = [bar.get_x() + bar.get_width() for bar in steps]
    assert [bar.get_x() for bar in steps] + [net.get_width()] == pytest.approx([0, *ends])
    # The first bars span each whole range, and end at its highest change.
    for column, bars in zip((6, 3, 4), draw(charts["tornado"], 17, 6).axes[0].containers, strict=True):
        expected = [row[column] for row in charts["tornado"].table.rows]
        assert [bar.get_x() + bar.get_width() for bar in bars] == pytest.approx(expected)


def test_the_map_rings_the_policy_and_fills_the_right_regions(charts, draw):
    axes = draw(charts["map"], 17, 6).axes[0]
    (ring,) = [line for line in axes.lines if line.get_marker() == "o" and len(line.get_xydata()) == 1]
    assert ring.get_xydata()[0] == pytest.approx([14.7, 18.8])
    spending, crime = (patch.get_path() for patch in axes.patches)
    assert spending.contains_point((10, 12)) and not spending.contains_point((40, 60))
    assert crime.contains_point((40, 60)) and not crime.contains_point((10, 12))


def test_a_long_label_keeps_its_words_and_years_have_no_comma(charts, draw):
    assert "The model of the life-cycle of crime" in [
        text.get_text().replace("-\n", "-").replace("\n", " ")
        for text in labels(draw(charts["forest"], 17, 6))
    ]
    assert "2000" in [text.get_text() for text in labels(draw(charts["lines"], 17, 6))]


@pytest.mark.parametrize("text", [r"$\frac{$ to $6", "<b>a</b><br>&amp;", "%{x} _a", "東京"])
def test_a_users_text_is_literal(text):
    chart = forest("", text, [Span(text, 1, 0, 2)])
    ElementTree.fromstring(drawing.svg(chart, 17, 6))
    if text.isascii():
        with matplotlib.style.context(["default", drawing._SETTINGS]):
            assert [label.get_text() for label in labels(drawing.draw(chart, 17, 6))].count(text) == 2


def test_files_have_the_size_asked_for(charts):
    root = ElementTree.fromstring(drawing.svg(charts["cliff"], 12.7, 5.08))
    assert (root.get("width"), root.get("height")) == ("360pt", "144pt")
    assert imread(io.BytesIO(drawing.png(charts["cliff"], 12.7, 5.08, 100))).shape[:2] == (200, 500)


@pytest.mark.parametrize("save", [drawing.svg, drawing.png])
def test_threads_get_the_same_bytes_and_leave_the_settings_alone(charts, save):
    with ThreadPoolExecutor(3) as pool:
        assert len(set(pool.map(lambda _: save(charts["map"], 8.3, 5.5), range(3)))) == 1
    assert matplotlib.rcParams["text.parse_math"]


def test_what_cannot_be_drawn_is_refused(charts):
    heat = plots.heat_map("Heat", ("x", [1, 2]), ("y", [1, 2]), ("z", np.eye(2)))
    with pytest.raises(InputError, match="“Heat” has a heatmap trace"):
        drawing.svg(heat, 17, 6)
    with pytest.raises(InputError, match="3 to 50 cm"):
        drawing.png(charts["cliff"], 0, 6)
