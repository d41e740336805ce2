"""The little HTML that Dash's components cannot express."""

from typing import Any

# A Dash HTML component, or the same as plain JSON.
Node = Any


def attributes(**named: Any) -> dict[str, Any]:
    """HTML attributes with hyphens in their names."""
    return {name.replace("_", "-"): value for name, value in named.items()}


def element(tag: str, children: Any = None, **named: Any) -> Node:
    """Any element, for a view to paint. Dash has no plain `input`, and its `select` takes no value."""
    return {"type": tag, "props": {"children": children, **attributes(**named)}}
