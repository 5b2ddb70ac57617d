"""Work on many files at once, knowing nothing of fits."""
