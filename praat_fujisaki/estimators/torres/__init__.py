"""The text-guided, left-to-right method of Torres and Gurlekian (2016)."""
