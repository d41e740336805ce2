"""Plotly's labels as plain text, and how much room they take on paper. Lengths are in points."""

import html
import re
import textwrap
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

FONT = "DejaVu Sans"  # comes with matplotlib, so every machine draws the same picture
SIZE = 7.0
LINE = 1.2 * SIZE
PIXEL = 0.62  # a screen pixel on paper: marks shrink as the type does


def plain(label: object) -> str:
    """Returns a Plotly label as plain text.

    Tags are removed before unescaping, so that a tag which a user typed is kept.
    """
    return html.unescape(re.sub(r"</?b>", "", str(label).replace("<br>", "\n")))


@lru_cache(maxsize=2048)
def width(text: str, size: float = SIZE) -> float:
    font = FontProperties(family=[FONT], size=size)
    lines = filter(None, text.split("\n"))
    return max((text_to_path.get_text_width_height_descent(s, font, False)[0] for s in lines), default=0.0)


def height(text: str) -> float:
    return LINE * (text.count("\n") + 1) if text else 0.0


def fitted(text: str, room: float, lines: int, size: float = SIZE) -> str:
    """Returns the text wrapped to at most `lines` lines of width `room`, cut short only if it must be."""
    # A break after a hyphen, or inside a very long word, did not stand for a space.
    text = " ".join(re.sub(r"(\w-|\S{20})\n", r"\1", text).split())
    if width(text, size) <= room:
        return text
    for letters in range(max(4, min(len(text), int(room / (0.42 * size)))), 3, -1):
        block = "\n".join(textwrap.wrap(text, letters, max_lines=lines, placeholder="…"))
        if width(block, size) <= room:
            break
    return block
