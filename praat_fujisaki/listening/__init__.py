"""Listening tests for Praat's ExperimentMFC: building them, and scoring what the listeners answered."""
