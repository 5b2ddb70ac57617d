"""The command line: a generic adapter for the operations, and the commands that look after the plugin."""
