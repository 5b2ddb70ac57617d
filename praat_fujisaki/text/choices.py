"""The errors that only the user can settle. Unlike other faults of a TextGrid, they stop every method."""

from praat_fujisaki.core.errors import InputError


class TextChoice(InputError):
    """The user must choose something about the TextGrid, or chose what is not there."""


class SpeakerChoice(TextChoice):
    """The TextGrid holds several speakers and none of them was chosen."""
