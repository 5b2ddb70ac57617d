"""One module per Praat command, each with `handle(request, reply)`. Only the one asked for is imported."""
