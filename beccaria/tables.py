"""Functions that read a data file into a clean table, and join two tables.

Each returns a `Dataset`, whose `frame` is the DataFrame that the models take.
"""

from solvers.tables import *

__all__ = ["Ambiguous", "Dataset", "Reading", "Remedy", "join", "read"]
