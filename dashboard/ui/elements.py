"""Small helpers for Dash's HTML components."""

from typing import Any

# A Dash component, text, None, or a list of them.
Node = Any


def attributes(**named: Any) -> dict[str, Any]:
    """Returns keywords as HTML attributes, with hyphens for underscores. Those that are None are left out."""
    return {name.replace("_", "-"): value for name, value in named.items() if value is not None}
