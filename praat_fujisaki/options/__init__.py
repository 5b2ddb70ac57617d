"""The flags that the command line and the "More options" field of Praat's forms share."""
