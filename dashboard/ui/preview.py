"""The first HTML of a shared link, which holds its headline for chats, search engines and slow phones."""

from html import escape

from dashboard.scenario import Scenario, read_query
from dashboard.ui.page import page_at
from solvers.errors import InputError

_ABOUT = "What a bill does to prison beds, the budget and crime, year by year."


def head_and_body(path: str, query: str) -> tuple[str, str]:
    """Returns the meta tags for a link, and the HTML that stands in for its page until Dash has drawn it."""
    page, values, _ = page_at(path.strip("/"), read_query(query))
    sentence = _ABOUT
    try:
        if page and page.preview:
            sentence = page.preview(Scenario.strict(values))
    except InputError:
        pass  # the page itself will say what is wrong with the link
    text = escape(sentence)
    tags = {"og:site_name": "Beccaria", "og:type": "website", "og:title": text, "og:description": text}
    head = [f'<meta name="description" content="{text}">', '<meta name="twitter:card" content="summary">']
    head += [f'<meta property="{name}" content="{content}">' for name, content in tags.items()]
    body = f'<main class="first"><p class="eyebrow">Beccaria</p><p class="finding">{text}</p></main>'
    return "".join(head), body if page else ""  # a page removes it on opening
