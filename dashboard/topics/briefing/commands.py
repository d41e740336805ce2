"""The command that writes a briefing."""

from dashboard.commands import Document
from dashboard.topics.briefing.document import make
from dashboard.topics.score.commands import FLAGS

DOCUMENTS = {"briefing": Document(make, (*FLAGS, "sanction", "bill_number", "bill_title", "bill_version"))}
