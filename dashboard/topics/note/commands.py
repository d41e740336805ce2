"""The command that writes a fiscal note."""

from dashboard.commands import Document
from dashboard.topics.note.document import answer, make
from dashboard.topics.note.results import CASELOAD
from dashboard.topics.path.results import LEVERS
from solvers.parameters import Spec

_FLAGS = (
    "place",
    "vintage",
    *LEVERS,
    *CASELOAD,
    "years",
    "start_year",
    "discount_rate",
    "metric",
    "draws",
    "seed",
)
_PAPER = Spec(
    "Paper", "", name="paper", kind=str, help="letter or a4. Left out, Letter goes with US dollars."
)

DOCUMENTS = {"fiscal-note": Document(make, _FLAGS, (_PAPER,), answer)}
