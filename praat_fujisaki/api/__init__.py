"""The public functions."""

# Written by tools/generate.py. Change the declaration, and run that again.
GENERATED: tuple[str, ...] = ("align", "contrast", "demo_study", "design", "overlay", "restore", "transfer")
