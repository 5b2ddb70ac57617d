"""The default method: one objective over the number of commands and their values."""
