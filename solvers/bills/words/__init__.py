"""A score in words: each provision as a sentence, the headline, and the warnings."""

from solvers.bills.words.finding import headline
from solvers.bills.words.provisions import provision_words
from solvers.bills.words.warnings import warnings
