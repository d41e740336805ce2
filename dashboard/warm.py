"""This module solves ahead of time what visitors will ask for first, and pins it in the cache."""

import threading
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from dashboard.runtime import jobs
from dashboard.runtime.cache import Call, pinning
from dashboard.runtime.jobs import Priority, scheduler
from dashboard.topic import offering
from dashboard.ui.page import Page, pages
from dashboard.ui.request import Request, Waiting
from solvers.results import Progress, no_progress

R = TypeVar("R")


def in_background() -> None:
    """Solves what each topic expects to be asked for, whenever the server is idle."""
    threading.Thread(target=scheduler.warm, args=(_expected(),), daemon=True).start()


def first_page() -> None:
    """Solves the front page as it opens, which takes a few seconds if none of it is cached."""
    _pin(_drawings(pages()[:1]))


def everything(progress: Progress = no_progress) -> None:
    """Solves every page as it opens, and then what each topic expects to be asked for next."""
    _pin([*_drawings(pages()), *(call.run for call in _expected())], progress)


def _drawings(opened: Sequence[Page]) -> list[Callable[[], object]]:
    return [partial(view.draw, _Unhurried()) for page in opened for view in page.views]


def _pin(work: Sequence[Callable[[], object]], progress: Progress = no_progress) -> None:
    with pinning():
        for done, step in enumerate(work):
            progress(done / len(work))
            step()


def _expected() -> list[Call[Any]]:
    return [call for topic in offering("warm") for call in topic.load("warm").calls()]


class _Unhurried(Request):
    """This request solves on the spot whatever a page would start without being asked."""

    def run(self, call: Call[R], what: str, priority: Priority = Priority.ASKED) -> R:
        if priority is Priority.ASKED:
            raise Waiting(call.key, what, jobs.Status("none"))
        return call.run()
