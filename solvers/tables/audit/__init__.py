"""The reader's checks on its own reading. They change nothing: each warns of a likely mistake, and says where."""
