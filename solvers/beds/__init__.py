"""Prison beds and their cost after a bill, for any offense, from admissions and months served alone."""

from solvers.beds.caseload import Caseload
from solvers.beds.projection import PRISON_COST, Beds, BedYear, Timing, project
from solvers.budget import Accounts
from solvers.prices import Basis
