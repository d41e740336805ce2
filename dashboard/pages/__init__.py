"""One module a page: layout and views, no arithmetic."""

from dashboard.pages import equilibrium, explorer

PAGES = (explorer.PAGE, equilibrium.PAGE)
