"""One module a page: layout and views, no arithmetic."""

from dashboard.pages import cointegration, copula, deterrence, equilibrium, explorer

PAGES = (explorer.PAGE, equilibrium.PAGE, deterrence.PAGE, cointegration.PAGE, copula.PAGE)
