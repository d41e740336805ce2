"""Checks of a verdict: whether it survives other exclusions, and whether the errors are normal."""
