"""Build a listening test."""
