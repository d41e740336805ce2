"""Parsers that run in a process of their own. None imports Beccaria, so that the process starts quickly."""
