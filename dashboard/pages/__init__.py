"""One module a page: layout and views, no arithmetic."""

from dashboard.pages import explorer

PAGES = (explorer.PAGE,)
