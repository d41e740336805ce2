"""Readers that turn a file's bytes into cells, with one module for each format."""
