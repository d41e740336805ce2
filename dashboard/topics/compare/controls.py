"""The bills that can be compared (current, saved, or sent in a link), and the link for those checked."""

from dataclasses import replace
from functools import lru_cache
from urllib.parse import quote_plus, urlencode

from dashboard.scenario import VERSION, Scenario, as_text, read_query
from dashboard.topics.compare import results
from dashboard.topics.compare.parameters import LONGEST_LINK
from dashboard.topics.score.results.levers import LEVERS
from dashboard.ui.request import Request
from solvers.errors import InputError
from solvers.parameters import split_list
from solvers.text import listed

SAVED, RECEIVED = "saved.", "received."  # kept in the browser; kept in this tab, from a link
CURRENT = "Current bill"
MOST = 4
_RELEASED = {"On the sliders": CURRENT, "No reform": ""}  # what earlier links call it, and present law


class Library:
    """The bills that one request can compare, and which of them are checked.

    `queries` has every bill by name, and `keys` where the browser keeps each. `current` names the bill that
    the other pages show: by the name of its saved copy if it has one, and "" if there is no bill.
    """

    def __init__(self, request: Request) -> None:
        self.request = request
        self.queries: dict[str, str] = {}
        self.keys: dict[str, str] = {}
        for prefix, mark in ((SAVED, "saved"), (RECEIVED, "link")):
            for key, query in request.local.items():
                if key.startswith(prefix):
                    self.keys.setdefault(self._add(key.removeprefix(prefix), query, mark), key)
        linked, self.missing = [], []
        for item in request.scenario.aside.get("compared", ()):
            name, mark, query = item.rpartition("?")
            if mark and "=" in query:
                linked.append(self._add(name, query, "link"))
            elif item in (CURRENT, *_RELEASED, *self.queries):
                linked.append(_RELEASED.get(item, item))
            else:
                self.missing.append(item)
        self.stored = list(self.queries)
        self._own = urlencode(
            {n: text for n, text in request.link.items() if n not in request.scenario.aside}, safe=",:/"
        )
        self.current = self._current(linked)
        self.ticked = self._chosen(linked)

    def comparison(self) -> results.Comparison:
        """Returns the comparison of the checked bills. One that fails is left out, with the reason."""
        if len(self.ticked) > MOST:
            raise InputError(f"Check at most {MOST} bills; {len(self.ticked)} are checked.", "compare.shown")
        opened, refused = {}, {}
        for name in self.ticked:
            try:
                opened[name] = self.opened(name)
            except InputError as error:
                refused[name] = str(error)
        found = results.compare(opened)
        return replace(found, left_out=refused | found.left_out)

    def opened(self, name: str) -> Scenario:
        """Returns the scenario of the bill with this name."""
        return Scenario.strict(read_query(self.queries[name]))

    def link(self, without: str = "") -> str | None:
        """Returns the link's `compared` value for the checked bills, less the one named `without`."""
        items = [item for name, item in self._items().items() if name not in (without, CURRENT)]
        # Named even while it is empty or a copy, so that it joins the others once it is amended.
        follows = not self.current or self.current in self.ticked
        return as_text((*items, *[CURRENT] * follows)) if items or (follows and self.stored) else None

    def publish(self) -> None:
        """Moves what was just checked into the link, so that no old check can override the next link opened."""
        request, link = self.request, self.link()
        if not 1 <= len(self.ticked) <= MOST:
            return
        edits = [key for key in ("compare.shown", "compare.add") if key in request.local]
        request.sets |= dict.fromkeys(edits)
        request.sets |= {RECEIVED + n: self.queries[n] for n in self.stored if n not in self.keys}
        if link != request.link.get("compared") and (edits or not self.missing):
            request.sets["compared"] = link

    def warnings(self) -> list[str]:
        left = [name for name, item in self._items().items() if item == name != CURRENT]
        return [
            *([f"Too long for the link: {listed(left)}. Download and send the file too."] if left else []),
            *([f"Not in this link: {listed(self.missing)}. Ask for the file."] if self.missing else []),
        ]

    def _add(self, name: str, query: str, mark: str) -> str:
        """Adds a bill, and returns its name. `mark` is appended if a different bill has that name already."""
        name = " ".join(name.split()) or "Bill"
        while name in (CURRENT, *_RELEASED) or _tidy(self.queries.setdefault(name, query)) != _tidy(query):
            name = f"{name} ({mark})"
        return name

    def _current(self, linked: list[str]) -> str:
        for name in (*linked, *reversed(self.stored)):
            if name in self.queries and _tidy(self.queries[name]) == _tidy(self._own):
                return name
        scenario = self.request.scenario
        if not (scenario.provisions or scenario.errors or scenario.changes.keys() & set(LEVERS)):
            return ""
        self.queries[CURRENT] = self._own
        return CURRENT

    def _chosen(self, linked: list[str]) -> list[str]:
        local = self.request.local
        named = linked or [*self.stored[1 - MOST :], CURRENT]
        names = [name for name in dict.fromkeys(named) if name not in ("", CURRENT)]
        if CURRENT in named and self.current not in ("", *names) and len(names) < MOST:
            names.append(self.current)
        if "compare.shown" in local:
            wanted = split_list(local["compare.shown"])
            names = [name for name in dict.fromkeys([*names, *self.queries]) if name in wanted]
        for name, key in self.keys.items():
            if key == local.get("compare.add") and name not in names:
                names = [*names[1 - MOST :], name]
        return sorted(names, key=lambda name: name == CURRENT)

    def _items(self) -> dict[str, str]:
        """Returns each checked bill as the link writes it. One that does not fit is written by name alone."""
        items, room = {}, LONGEST_LINK - len(self._own)
        for name in self.ticked:
            item = f"{name}?{_tidy(self.queries[name])}"
            items[name] = item if name != CURRENT and _length(item) <= room else name
            room -= _length(items[name])
        return items


def _length(item: str) -> int:
    return len(quote_plus(as_text((item,)), safe=",:/")) + 1


@lru_cache(64)
def _tidy(query: str) -> str:
    """Returns the query in the current format, or unchanged if it cannot be read.

    An empty query becomes just the format version, so that its item is not taken for a bare name.
    """
    scenario = Scenario.read(read_query(query))
    return query if scenario.errors else scenario.query() or f"version={VERSION}"
