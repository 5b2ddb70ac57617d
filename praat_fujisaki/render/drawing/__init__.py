"""The classic figure and the comparison of methods. One layout serves image files and Praat's Picture window."""
