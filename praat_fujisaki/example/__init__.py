"""A synthetic English sentence with its TextGrid; `make.py` tells how both were made."""

from pathlib import Path

SOUND = Path(__file__).with_name("example.wav")
TEXTGRID = Path(__file__).with_name("example.TextGrid")
