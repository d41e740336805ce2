"""Finds the units whose figures are the sum of other units', whatever they are called.

Cheap searches propose which units add up to which: all the rest, a run of neighbors, those that share a
label, or any subset. A proposal is then weighed in bits: how unlikely it is that so many digits agree by
chance, less the bits spent on searching. Rates do not add up, so each measure is judged alone.
"""
