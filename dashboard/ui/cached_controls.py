"""A cache of the controls that a moving slider does not change. They take longer to build than the answer."""

import json
import threading
from collections.abc import Callable, Container
from contextlib import suppress
from typing import Any

from cachetools import LRUCache
from plotly.io.json import to_json_plotly

from dashboard.runtime.cache import fingerprint
from dashboard.ui.elements import Node
from dashboard.ui.request import Request

_drawn: LRUCache[tuple[Any, str], tuple[Node, int]] = LRUCache(2**21, lambda kept: kept[1])  # characters
_guard = threading.Lock()


def cached_controls(part: Callable[[Request], Node], request: Request, apart_from: Container[str]) -> Node:
    """Returns what `part` draws, as JSON data, from the cache if it is there.

    The values named in `apart_from` are left out of the key, so `part` must not depend on them.
    """
    values = {name: text for name, text in request.raw.items() if name not in apart_from}
    local = {name: text for name, text in request.local.items() if name.partition(".")[2] not in apart_from}
    key = part, fingerprint([values, local, request.errors, repr(request.questions)])
    with _guard:
        found = _drawn.get(key)
    if found is None:
        text = to_json_plotly(part(request))
        found = json.loads(text), len(text)
        with _guard, suppress(ValueError):  # too large to keep
            _drawn[key] = found
    return found[0]
