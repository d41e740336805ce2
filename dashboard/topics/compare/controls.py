"""The scenarios on offer, from the sliders, this browser and the link; and the link that carries those ticked."""

from urllib.parse import quote_plus

from dashboard.scenario import VERSION, Scenario, as_text, provisions, read_query
from dashboard.topics.path.results import LEVERS
from dashboard.ui.request import Request
from solvers.errors import InputError
from solvers.parameters import MAX_TEXT, split_list
from solvers.text import listed

SAVED, RECEIVED = "saved.", "received."  # kept in the browser; kept in this tab, from a link
MOST = 4
_BUILT_IN = ("No reform", "On the sliders")
_MOST_LINK = 3000  # characters for the compared scenarios: servers refuse an address of much over 4,000


class Library:
    """`queries` has every scenario by name, `keys` where the browser keeps it, and `ticked` the baseline first."""

    def __init__(self, request: Request) -> None:
        self.request, scenario = request, request.scenario
        unreformed = scenario.without([*LEVERS, *provisions.NAMES, "offenses", "sanction"])
        self.queries = dict(zip(_BUILT_IN, (unreformed.query(), scenario.query()), strict=True))
        self.keys: dict[str, str] = {}
        for prefix, mark in ((SAVED, "saved"), (RECEIVED, "link")):
            for key, query in request.local.items():
                if key.startswith(prefix):
                    self.keys.setdefault(self._add(key.removeprefix(prefix), query, mark), key)
        linked, self.missing = [], []
        for item in scenario.aside.get("compared", ()):
            name, mark, query = item.rpartition("?")
            if mark and "=" in query:
                linked.append(self._add(name, query, "link"))
            elif item in self.queries:
                linked.append(item)
            else:
                self.missing.append(item)
        self.ticked = self._chosen(list(dict.fromkeys(linked)))

    def shown(self) -> dict[str, Scenario]:
        if not 1 <= len(self.ticked) <= MOST:
            message = f"Tick from one to {MOST} scenarios; {len(self.ticked)} are ticked."
            raise InputError(message, "compare.shown")
        return {name: self.opened(name) for name in self.ticked}

    def opened(self, name: str) -> Scenario:
        try:
            return Scenario.strict(read_query(self.queries[name]))
        except InputError as error:
            raise InputError(f"The scenario “{name}” cannot be opened. {error}") from None

    def link(self, without: str = "") -> str | None:
        items = [item for name, item in self._items().items() if name != without]
        return None if tuple(items) in ((), _BUILT_IN) and not self._others() else as_text(tuple(items))

    def publish(self) -> None:
        """Moves what was just ticked into the link, so that no old tick can override the next link opened."""
        request, link = self.request, self.link()
        if not 1 <= len(self.ticked) <= MOST:
            return
        edits = [key for key in ("compare.shown", "compare.baseline", "compare.add") if key in request.local]
        request.sets |= dict.fromkeys(edits)
        request.sets |= {RECEIVED + n: self.queries[n] for n in self._others() if n not in self.keys}
        if link != request.link.get("compared") and (edits or not self.missing):
            request.sets["compared"] = link

    def warnings(self) -> list[str]:
        left = [name for name, item in self._items().items() if item == name and name not in _BUILT_IN]
        return [
            *([f"Too long for the link: {listed(left)}. Download and send the file too."] if left else []),
            *([f"Not in this link: {listed(self.missing)}. Ask for the file."] if self.missing else []),
        ]

    def _others(self) -> list[str]:
        return list(self.queries)[len(_BUILT_IN) :]

    def _add(self, name: str, query: str, mark: str) -> str:
        """Under a name that no different scenario has."""
        name = " ".join(name.split()) or "Scenario"
        while name in _BUILT_IN or _tidy(self.queries.setdefault(name, query)) != _tidy(query):
            name = f"{name} ({mark})"
        return name

    def _chosen(self, linked: list[str]) -> list[str]:
        local = self.request.local
        names = linked or [*_BUILT_IN, *self._others()[-2:]]
        if "compare.shown" in local:
            wanted = split_list(local["compare.shown"])
            names = [name for name in dict.fromkeys([*linked, *self.queries]) if name in wanted]
        for name, key in self.keys.items():
            if key == local.get("compare.add") and name not in names:
                oldest = next((one for one in names if one not in _BUILT_IN), None)
                names = [*(one for one in names if len(names) < MOST or one != oldest), name]
        return sorted(names, key=lambda name: name != local.get("compare.baseline"))

    def _items(self) -> dict[str, str]:
        """A scenario that does not fit goes by name alone."""
        items, room = {}, _MOST_LINK
        for name in self.ticked:
            item = f"{name}?{_tidy(self.queries[name])}"
            fits = name not in _BUILT_IN and len(item) <= MAX_TEXT and len(quote_plus(item)) <= room
            items[name] = item if fits else name
            room -= len(quote_plus(items[name]))
        return items


def _tidy(query: str) -> str:
    """The query in today's format, unless it cannot be read. An empty one names that, to be told from a bare name."""
    scenario = Scenario.read(read_query(query))
    return query if scenario.errors else scenario.query() or f"version={VERSION}"
