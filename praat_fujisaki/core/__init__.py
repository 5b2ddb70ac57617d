"""Frozen values that every layer shares. Nothing is imported here, so that `startup` loads before NumPy."""
