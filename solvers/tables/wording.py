"""Users' own text, made fit for a message."""

from collections.abc import Iterable


def quoted(value: object, most: int = 50) -> str:
    """In quotation marks, on one line, and cut short if long."""
    text = " ".join("".join(c if c.isprintable() else " " for c in str(value)[:1000]).split())
    return f"“{text if len(text) <= most else text[: most - 1] + '…'}”"


def listed(values: Iterable[object], most: int = 6) -> str:
    """The first few values, quoted, and how many more there are."""
    items = list(values)
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return ", ".join(map(quoted, items[:most])) + more


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
