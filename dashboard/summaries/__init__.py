"""Result in; sentences, headline figures and tables out. Pages, commands and briefings share them."""
