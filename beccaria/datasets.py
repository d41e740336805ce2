"""The bundled examples, with their credits."""

from solvers.datasets import EXAMPLES, Example, load

__all__ = ["EXAMPLES", "Example", "load"]
