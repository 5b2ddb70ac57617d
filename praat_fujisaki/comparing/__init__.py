"""Methods side by side, and results scored against reference commands."""
