"""Pins: `pulling.py` draws a fresh layout towards a few, and `mending.py` fits an edit in among many."""
