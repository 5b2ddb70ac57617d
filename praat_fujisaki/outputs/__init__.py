"""A result as files and as text: writing them, noticing a user's edits, and opening them again."""

from praat_fujisaki.outputs.edits import EditedResult, is_edited
from praat_fujisaki.outputs.names import find_results, result_name, result_path
from praat_fujisaki.outputs.reopening import provenance_of, reopen
from praat_fujisaki.outputs.saving import result_grid, save
from praat_fujisaki.outputs.text import command_listing, summary

__all__ = [
    "EditedResult",
    "command_listing",
    "find_results",
    "is_edited",
    "provenance_of",
    "reopen",
    "result_grid",
    "result_name",
    "result_path",
    "save",
    "summary",
]
