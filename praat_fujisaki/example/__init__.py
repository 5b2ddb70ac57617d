"""A synthetic English sentence with its TextGrid; `make.py` tells how both were made."""

from pathlib import Path

SENTENCE = "Marianna made the marmalade, and Emily will bring a lemon in the morning."
SOUND = Path(__file__).with_name("example.wav")
TEXTGRID = Path(__file__).with_name("example.TextGrid")
