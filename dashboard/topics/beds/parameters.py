"""The parameters of a projection of beds in a scenario."""

from operator import itemgetter

from dashboard.topic import Group
from solvers.beds import Caseload

GROUPS = (
    Group(
        Caseload, percent_of={"new_months": itemgetter("months"), "new_admissions": itemgetter("admissions")}
    ),
)
