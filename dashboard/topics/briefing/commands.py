"""The command that writes a briefing."""

from dashboard.commands import Document
from dashboard.topics.briefing.document import make
from dashboard.topics.equilibrium.results import LEVERS

DOCUMENTS = {"briefing": Document(make, ("place", "vintage", *LEVERS, "sanction"))}
