"""The steps that turn a user's table into a balanced panel."""
