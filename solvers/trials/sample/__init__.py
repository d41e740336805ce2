"""The steps that turn a user's table into checked records, by person and period."""
