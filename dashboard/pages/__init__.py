"""One module a page: layout and views, no arithmetic."""

from dashboard.pages import cointegration, copula, deterrence, equilibrium, explorer, perry, trial

PAGES = tuple(
    module.PAGE for module in (explorer, equilibrium, deterrence, cointegration, copula, perry, trial)
)
