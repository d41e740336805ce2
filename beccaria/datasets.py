"""The bundled example data sets. `load` returns one, and `EXAMPLES` describes each, with its credit."""

from solvers.datasets import *

__all__ = ["EXAMPLES", "Example", "load"]
