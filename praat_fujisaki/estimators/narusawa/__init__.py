"""Narusawa's extractor: smooth, read first commands off the derivative, then analysis-by-synthesis."""
