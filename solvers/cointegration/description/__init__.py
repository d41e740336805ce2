"""Descriptive statistics for any panel, as in the paper's Tables A1 to A3 and its Figure 1."""
