"""Least squares on the values of a given set of commands, which `joint` and refinement share."""
