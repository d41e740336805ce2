"""What the shell needs to know about a page."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from dash.development.base_component import Component

from dashboard.scenario import Scenario
from dashboard.ui.views import View


@dataclass(frozen=True)
class Page:
    path: str
    label: str
    layout: Callable[[Scenario], Component]
    views: Sequence[View]
