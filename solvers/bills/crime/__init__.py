"""What a bill does to crime, from studies of real reforms.

The percent change in reported crime in a year is an elasticity × the percent change in its cause. The causes are
custody (prison and jail together, against all the place's prisoners) and the whole police force.
"""
