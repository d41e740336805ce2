"""Scenario in, result out, through the cache: the one path that pages and commands share."""
