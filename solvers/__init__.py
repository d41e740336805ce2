"""The models and estimators, with one package for each. Nothing here imports Dash, Flask or Plotly."""
