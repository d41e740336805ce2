"""The parts that charts are built from.

Figures are plain dicts, since Plotly's validation of them would take longer than solving the model.
"""
