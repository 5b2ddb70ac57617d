"""The classic figure and the comparison of methods. One layout serves image files and Praat's Picture window."""

from praat_fujisaki.drawing.files import write_comparison, write_figure

__all__ = ["write_comparison", "write_figure"]
