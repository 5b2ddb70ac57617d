"""The live editor: a page in the user's browser, and the server on this computer that works for it."""
