"""The command that writes a fiscal note."""

from dashboard.commands import Document
from dashboard.topics.note.document import make
from dashboard.topics.note.parameters import Heading, HouseStyle
from dashboard.topics.note.results import answer
from dashboard.topics.score.commands import FLAGS
from solvers.parameters import Spec

_PAPER = Spec(
    "Paper", "", name="paper", kind=str, help="letter or a4. Left out, Letter goes with US dollars."
)

# A note waits for no job, so it has no use for `run`.
DOCUMENTS = {
    "fiscal-note": Document(
        lambda scenario, kind, run, **cover: make(scenario, kind, **cover),
        (*FLAGS, *Heading.specs(), *HouseStyle.specs(), "draws", "seed"),
        (_PAPER,),
        lambda scenario, run: answer(scenario),
    )
}
