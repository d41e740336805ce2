"""The reader's checks on its own reading. They change nothing: each says what is in doubt, and where."""
