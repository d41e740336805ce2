"""The signatures of deterrence in a real panel."""

import numpy as np

from dashboard.charts import mark, style
from dashboard.content import Chart, Origin
from solvers.abm import Dynamics, Signatures


def signatures(found: Signatures, model: Dynamics, origin: Origin) -> list[Chart]:
    """Returns charts of how each unit's crime correlates with past crime and policing, beside the model's."""
    kinds = (
        ("crime", found.autocorrelation, model.autocorrelation[1:4]),
        ("policing", found.police_correlation, model.resource_correlation[1:4]),
    )
    charts, lags = [], np.arange(1, 4)
    for name, cells, own in kinds:
        if not np.isfinite(cells[:, 0]).any():
            continue
        spread = np.linspace(-0.2, 0.2, len(cells))[:, None]
        names = np.repeat([style.escape(unit) for unit in found.units], 3).tolist()
        cloud = mark.points(
            (lags + spread).ravel(), cells.ravel(), "One unit", style.REFORM, size=6, opacity=0.6
        )
        cloud |= {"text": names, "hovertemplate": "%{text}: %{y:.2f}<extra></extra>"}
        figure = style.figure(
            [cloud, mark.points(lags, own, "The model", style.WORSE, "diamond", 15)],
            x=style.axis("Periods earlier", tickvals=lags.tolist(), showgrid=False),
            y=style.axis("Correlation", range=[-1.05, 1.05]),
            showlegend=True,
        )
        known = cells[np.isfinite(cells[:, 0]), 0]
        title = f"Crime rises with last period's {name} in {(known > 0).sum()} of {len(known)} units"
        table = {"Unit": [*found.units, "The model"]} | {
            f"Lag {k}": np.append(cells[:, k - 1], own[k - 1]) for k in lags
        }
        note = "Diamonds are the model under your policy; for policing, a steady policy gives way to a crackdown."
        charts.append(Chart(title, figure, style.columns(table), note, origin))
    return charts
