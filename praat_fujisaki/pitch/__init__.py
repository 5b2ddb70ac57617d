"""From a recording to a weighted F0 contour."""
