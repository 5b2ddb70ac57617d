"""`handle(request, reply)` for each kind of request. `operation` serves all that need no handler of their own."""
