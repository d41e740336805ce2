"""Reading and joining users' data files."""

from solvers.tables import Dataset, Reading, join, read

__all__ = ["Dataset", "Reading", "join", "read"]
