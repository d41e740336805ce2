"""The science: one package a model. Nothing here imports Dash, Flask or Plotly."""
