"""Fujisaki intonation commands from recordings and pitch contours."""
