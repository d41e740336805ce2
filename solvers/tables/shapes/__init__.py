"""Reshapes published tables to one row for each unit and period."""
