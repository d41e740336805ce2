"""Project prison beds and their cost after a bill, for any offense. Crime is not modeled."""

from solvers.beds import *

__all__ = ["Accounts", "Basis", "BedYear", "Beds", "Caseload", "Timing", "project"]
