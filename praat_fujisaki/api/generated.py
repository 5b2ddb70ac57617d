"""The public functions that are made from operations."""
# Written by tools/generate.py. Change the declaration, and run that again.
