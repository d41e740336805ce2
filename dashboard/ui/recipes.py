"""How to get a data page's result without the page."""

from dashboard.commands import joins
from dashboard.scenario import Scenario
from dashboard.ui.reproduce import Data, Recipe, recipe, written
from dashboard.ui.request import Request
from dashboard.ui.source import Source
from dashboard.ui.tables.reading import uploaded
from solvers.parameters import Parameters
from solvers.tables import Reading


def on_table(
    request: Request,
    source: Source,
    command: str,
    function: str,
    columns: Parameters,
    options: Parameters,
    *,
    scenario: Scenario | None = None,
    prices: Parameters | None = None,
) -> Recipe:
    """Returns the command and the Python that repeat a page's analysis of its table.

    `function` is the solver's public name, such as `copula.study`.
    """
    module, frame, forms = function.split(".")[0], "frame", [columns]
    if prices and prices.changes():
        frame, forms = f"{module}.monetise(frame, {written(module, prices)}).frame", [columns, prices]
    call = f"{function}(\n    {frame},\n    {written(module, columns)},\n    {written(module, options)},\n)"
    return recipe(command, scenario or request.scenario, module, call, _data(request, source), forms)


def _data(request: Request, source: Source) -> Data:
    example, second = source.example(request), source.second
    file = f"example:{example}" if example else request.text(f"{source.prefix}.name")
    if not request.text(f"{second}.file"):
        return Data(file, request.form(source.prefix, Reading))
    (unit, period), matching = source.keys(request), source.matching(request)
    return Data(
        file,
        request.form(source.prefix, Reading),
        request.text(f"{second}.name"),
        request.form(second, Reading),
        joins.keys(source.first(request), uploaded(request, second), unit, period, matching),
        matching,
    )
