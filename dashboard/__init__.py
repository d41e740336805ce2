"""Everything that presents the models: pages, figures, cache and command line."""
