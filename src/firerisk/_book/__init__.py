"""Builds the book: its sources, the running of its notebooks, and the site."""
