"""How many people each provision adds to, or takes from, each setting in each year.

Cases are one array of weights: length of stay × period of admission × offense. A provision moves weight from one
stay to another, or out of the array, and its effect is the heads that this movement stands for. So a case meets
the provisions as a person would, no bed is counted twice, and twenty shares never split the cases 2²⁰ ways.
"""

from solvers.bills.heads.effects import Effect, Working, on_offenses, on_own_cases
