"""Many recordings at once: finding them, fitting them, and the tables and report of a run."""
