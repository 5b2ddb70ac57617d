"""A result on disk, and what a person does to it: saving, opening again, correcting and converting."""
