"""This package solves each call once, keeps its result, and runs slow calls in other processes."""
