"""One module or package per method; `registry` finds them by name."""
