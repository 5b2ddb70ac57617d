"""The Python side of the Praat plugin: answering its requests, installing it and checking it."""
